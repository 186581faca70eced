package dev.webhookinbox.intake;

import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.EventReader;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.Names;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.CollectionUtils;

/** Stores the events that the application has fetched, on the caller's thread and with the duplicate check of a webhook. */
public final class Submissions {

    private final EventWriter writer;
    private final EventReaders readers;
    private final ObjectProvider<WebhookSecretResolver> resolver;
    private final ObjectProvider<OutcomeObserver> observers;

    /** The beans are looked up late, so that they can depend on the inbox. */
    public Submissions(Database database, JobQueue queue, EventReaders readers, BeanFactory beans) {
        this.writer = new EventWriter(database, queue);
        this.readers = readers;
        this.resolver = beans.getBeanProvider(WebhookSecretResolver.class);
        this.observers = beans.getBeanProvider(OutcomeObserver.class);
    }

    /** Returns how many events were new. */
    public int submit(WebhookSubmission submission) {
        EventReader reader = readers.find(submission.provider());
        if (reader == null) {
            throw Names.unknown("provider", submission.provider(), readers.names());
        }
        String tenant = submission.tenant();
        if (tenant != null && !isKnown(reader.provider(), tenant)) {
            throw Names.unknown("tenant", tenant, List.of());
        }
        Headers headers = new Headers(Map.of("content-type", "application/json")).with(submission.headers());
        List<NewEvent> events = reader.readSubmitted(new Message("POST", "", headers, submission.body()), tenant);
        if (events.isEmpty()) {
            return 0;
        }
        List<Receipt> receipts = writer.write(List.of(EventWriter.Delivery.of(events, StoredEvent.SUBMITTED)))
                .get(0);
        observers.forEach(observer -> observer.submitted(receipts));
        return (int) receipts.stream().filter(receipt -> !receipt.duplicate()).count();
    }

    /** An instance that receives nothing may have no resolver to ask. */
    private boolean isKnown(String provider, String tenant) {
        return BlockingChecks.TENANT.matcher(tenant).matches()
                && resolver.stream().noneMatch(each -> CollectionUtils.isEmpty(each.secrets(provider, tenant)));
    }
}
