package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.support.Text;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** The types of the events that found no listener. An event that was discarded is not among them. */
public final class UnheardTypes {

    /** Most of an inbox can be such events, so only the newest are counted. */
    private static final int MOST_EVENTS = 10_000;

    /** A sender chooses its types. */
    private static final int MOST_TYPES = 100;

    private static final String NEWEST = """
            select event_seq from webhook_job where %s and state = 'IGNORED' and lane = ? and listener = ''
            order by state desc, lane desc, due_at desc limit %d""".formatted(JobState.BY_QUEUE_INDEX, MOST_EVENTS);

    private static final String TYPES =
            "select provider, event_type, count(*), max(received_at) from webhook_event where ? group by provider, event_type";

    private final Database database;
    private final RepairRunner repairs;

    public UnheardTypes(Database database, JobQueue queue) {
        this.database = database;
        this.repairs = new RepairRunner(database, queue);
    }

    public Report report() {
        List<Long> numbers = database.query(Sql.of(NEWEST, Lane.ROUTE.name()), (row, index) -> row.getLong(1));
        if (numbers.isEmpty()) {
            return new Report(List.of(), true);
        }
        List<Type> types = database.query(
                Sql.of(TYPES, database.dialect().among("seq", numbers)),
                (row, index) ->
                        new Type(row.getString(1), row.getString(2), row.getLong(3), Micros.instant(row.getLong(4))));
        return new Report(
                types.stream()
                        .sorted(Comparator.comparing((Type each) -> -each.events())
                                .thenComparing(Type::provider)
                                .thenComparing(Type::type))
                        .limit(MOST_TYPES)
                        .toList(),
                types.size() <= MOST_TYPES && numbers.size() < MOST_EVENTS);
    }

    /** The type is taken literally, because a sender may have put a {@code *} in it. */
    public long replay(String provider, String type) {
        return repairs.all(
                Repair.REPLAY,
                EventFilter.of(WebhookQuery.all().provider(provider).status(WebhookStatus.IGNORED))
                        .and("e.event_type = ?", Text.storable(type)),
                job -> job.listener().equals(Job.UNROUTED));
    }

    /** If it is not complete, older events or rarer types have been left out. */
    public record Report(List<Type> types, boolean complete) {}

    public record Type(String provider, String type, long events, Instant lastAt) {}
}
