package dev.webhookinbox.intake;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.ShownIds;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.NewJob;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event and its jobs, ready to insert. The time is its place in the order of its ordering key. */
record EventRow(
        String key,
        StoredEvent content,
        int size,
        long time,
        @Nullable String orderingKey,
        long dueAt,
        List<NewJob> jobs) {

    static EventRow of(NewEvent event, String key, @Nullable String trace, long now, long arrival, List<NewJob> jobs) {
        Long occurredAt = event.occurredAt() == null ? null : Micros.of(event.occurredAt());
        StoredEvent content = new StoredEvent(
                event.provider(),
                event.tenant(),
                ShownIds.of(event.id()),
                event.type(),
                occurredAt,
                now,
                event.variant() == null
                        ? trace
                        : StoredEvent.VARIANT + ": " + event.variant().hash() + "\n" + requireNonNullElse(trace, ""),
                event.content().headers(),
                event.content().body());
        String orderingKey = event.orderingKey() == null ? null : event.scoped(event.orderingKey());
        return new EventRow(
                key,
                content,
                event.size(),
                requireNonNullElse(occurredAt, arrival),
                orderingKey,
                now + Micros.of(event.delay()),
                jobs);
    }

    EventRef ref(long number) {
        return new EventRef(number, content.provider(), size, time, orderingKey);
    }
}
