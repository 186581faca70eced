package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.support.UnavailableException;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.SenderContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Commits events together with the request's trace context, from which their listeners' traces go on. */
final class TracedCommit {

    private final GroupCommit commits;
    private final ObservationRegistry observations;

    TracedCommit(GroupCommit commits, ObservationRegistry observations) {
        this.commits = commits;
        this.observations = observations;
    }

    List<Receipt> store(Provider provider, Message message, List<NewEvent> events, Deadline deadline)
            throws UnavailableException {
        Map<String, String> trace = new LinkedHashMap<>(4);
        String requestId = provider.requestId(message);
        if (requestId != null) {
            trace.put(StoredEvent.REQUEST_ID, Text.loggable(requestId));
        }
        Observation observation = Observation.createNotStarted(
                        "webhooks.commit", () -> contextInto(trace), observations)
                .lowCardinalityKeyValue("provider", provider.name())
                .start();
        try {
            return commits.store(
                    events, trace.isEmpty() ? null : new Headers(trace).format((name, value) -> true), deadline);
        } catch (UnavailableException e) {
            observation.error(e);
            throw e;
        } finally {
            observation.stop();
        }
    }

    private static SenderContext<Map<String, String>> contextInto(Map<String, String> trace) {
        SenderContext<Map<String, String>> context =
                new SenderContext<>((carrier, name, value) -> trace.put(name.toLowerCase(Locale.ROOT), value));
        context.setCarrier(trace);
        return context;
    }
}
