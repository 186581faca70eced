package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.ShownIds;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A {@link WebhookQuery} as a condition on {@code webhook_event e}. Values are bound, never spliced.
 * The text is not part of the condition: an {@link EventScan} looks for it.
 */
record EventFilter(
        String condition, List<Object> values, @Nullable String text) {

    private static final String JOB = "(select 1 from webhook_job j where j.event_seq = e.seq and j.state in %s)";

    static final String HAS_NO_OPEN_JOB = "not exists " + JOB.formatted("('READY', 'CLAIMED', 'PARKED', 'DEAD')");

    static EventFilter of(WebhookQuery query) {
        EventFilter filter = new EventFilter("1 = 1", List.of(), query.text())
                .and(
                        "e.provider = ?",
                        ascii(query.provider() == null ? null : query.provider().toLowerCase(Locale.ROOT)))
                .and("e.tenant = ?", ascii(query.tenant()))
                .and("e.received_at >= ?", query.since() == null ? null : Micros.of(query.since()))
                .and("e.received_at < ?", query.until() == null ? null : Micros.of(query.until()))
                .and("e.seq < ?", query.before());
        if (query.id() != null) {
            String id = ShownIds.sought(query.id());
            String prefix = ShownIds.keyPrefixOf(id);
            filter = filter.andAll("e.event_key between ? and ? and e.event_id = ?", List.of(prefix, prefix + "~", id));
        }
        if (!query.types().isEmpty()) {
            filter = filter.andAll(
                    query.types().stream()
                            .map(type -> type.contains("*") ? "e.event_type like ? escape '!'" : "e.event_type = ?")
                            .collect(Collectors.joining(" or ", "(", ")")),
                    query.types().stream().map(EventFilter::typeValue).toList());
        }
        return query.status() == null ? filter : filter.andAll(condition(query.status()), List.of());
    }

    EventFilter and(String more, @Nullable Object value) {
        return value == null ? this : andAll(more, List.of(value));
    }

    private EventFilter andAll(String more, List<?> moreValues) {
        List<Object> all = new ArrayList<>(values);
        all.addAll(moreValues);
        return new EventFilter(condition + " and " + more, all, text);
    }

    private static String condition(WebhookStatus status) {
        String among =
                "e.seq in (select event_seq from webhook_job where " + JobState.BY_QUEUE_INDEX + " and state in %s)";
        return switch (status) {
            case PENDING -> among.formatted(JobState.PENDING);
            case DEAD -> among.formatted("('DEAD')") + " and not exists " + JOB.formatted(JobState.PENDING);
            case IGNORED -> among.formatted("('IGNORED')") + " and " + HAS_NO_OPEN_JOB;
            case DONE -> "not exists (select 1 from webhook_job j where j.event_seq = e.seq and j.state <> 'DONE')";
        };
    }

    private static String typeValue(String type) {
        return Text.storable(
                type.contains("*") ? type.replaceAll("[!%_]", "!$0").replace('*', '%') : type);
    }

    /** These columns are ASCII, and MySQL refuses to compare them with anything else. No name has a "?". */
    private static @Nullable String ascii(@Nullable String name) {
        return name == null ? null : name.replaceAll("[^!-~]", "?");
    }
}
