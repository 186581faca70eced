package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event and its jobs, ready to insert. */
public record EventRow(
        String key, StoredEvent content, int size, @Nullable String orderingKey, long dueAt, List<Placement> jobs) {

    public static EventRow of(NewEvent event, String key, @Nullable String trace, long now, List<Placement> jobs) {
        StoredEvent content = new StoredEvent(
                event.provider(),
                event.tenant(),
                Text.storable(event.id()),
                event.type(),
                event.occurredAt() == null ? null : Micros.of(event.occurredAt()),
                now,
                trace,
                event.headers(),
                event.body());
        String orderingKey = event.orderingKey() == null ? null : event.scoped(event.orderingKey());
        return new EventRow(key, content, event.size(), orderingKey, now + Micros.of(event.delay()), jobs);
    }

    long time() {
        return requireNonNullElse(content.occurredAt(), content.receivedAt());
    }

    public EventRef ref(long number) {
        return new EventRef(number, content.provider(), size, time(), orderingKey);
    }
}
