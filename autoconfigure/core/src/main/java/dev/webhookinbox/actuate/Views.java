package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.admin.Causes;
import dev.webhookinbox.admin.EventSearch;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.intake.RejectionLog;
import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.support.Text;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The endpoint's JSON. Actuator writes these with its own mapper, so the application's settings cannot rename a field. */
final class Views {

    private Views() {}

    record Overview(
            Map<String, ProviderView> providers,
            long backlogAgeSeconds,
            boolean writable,
            List<WebhookScope> paused,
            List<String> openBreakers)
            implements OperationResponseBody {}

    /** A provider that has events and is no longer configured has no URL. */
    record ProviderView(
            @Nullable String preset,
            @Nullable String url,
            Map<WebhookStatus, Long> counts,
            @Nullable Instant lastEventAt) {}

    /** A search for text that has not got to the oldest event says where it has stopped. */
    record Page(List<WebhookSummary> events, EventSearch.@Nullable Position searchedTo)
            implements OperationResponseBody {}

    record Failures(List<Causes.Group> groups, long examined, long failed) implements OperationResponseBody {}

    record ListenerList(List<ListenerView> listeners) implements OperationResponseBody {}

    /** A listener that this instance does not have has no types. */
    record ListenerView(
            String id,
            List<String> types,
            List<String> providers,
            boolean paused,
            @Nullable Instant breakerOpenSince,
            long pending,
            long dead,
            @Nullable Instant waitingSince,
            List<WebhookRun> running) {}

    record Tenants(List<Statistics.TenantBacklog> tenants) implements OperationResponseBody {}

    record Unheard(List<UnheardType> types, boolean complete) implements OperationResponseBody {}

    /** The listeners are those that would get the type today. */
    record UnheardType(String provider, String type, long events, Instant lastAt, List<String> listeners) {}

    record Event(
            WebhookSummary summary,
            Map<String, String> headers,
            @Nullable String body,
            boolean bodyTruncated,
            List<WebhookDetails.Listener> listeners,
            List<WebhookRun> running)
            implements OperationResponseBody {

        private static final int MAX_SHOWN = 256 * 1024;

        static Event of(WebhookDetails details, List<WebhookRun> running, @Nullable Charset charset) {
            Headers headers = new Headers(details.headers()).reassuming(charset);
            String body = details.body() == null
                    ? null
                    : Payload.text(Compression.contentOf(details.body(), headers), headers);
            return new Event(
                    details.summary(),
                    details.headers(),
                    body == null ? null : Text.shortened(body, MAX_SHOWN),
                    body != null && body.length() > MAX_SHOWN,
                    details.listeners(),
                    running.stream()
                            .filter(run -> run.number() == details.summary().number())
                            .toList());
        }
    }

    record Traffic(List<Statistics.Interval> intervals) implements OperationResponseBody {}

    record Rejections(List<RejectionLog.Rejection> rejections) implements OperationResponseBody {}

    record Paused(List<WebhookScope> paused) implements OperationResponseBody {}

    record Affected(long events) implements OperationResponseBody {}

    record Problem(String message) implements OperationResponseBody {}

    /** Lets a native image write them. */
    static final class Hints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            new BindingReflectionHintsRegistrar()
                    .registerReflectionHints(
                            hints.reflection(),
                            Stream.of(Views.class.getDeclaredClasses())
                                    .filter(Class::isRecord)
                                    .toArray(Class<?>[]::new));
        }
    }
}
