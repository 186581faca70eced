package dev.webhookinbox.admin;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads single events for people and tools. */
final class EventQueries {

    private static final Pattern SIGNATURE_HEADER = Pattern.compile("signature|hmac|digest");

    private final Database database;
    private final Supplier<Set<String>> signatureHeaders;

    /** The given headers are masked, because a signature and its body together can be sent again. */
    EventQueries(Database database, Supplier<Set<String>> signatureHeaders) {
        this.database = database;
        this.signatureHeaders = signatureHeaders;
    }

    /** The providers or the listeners of the latest jobs. */
    List<String> recentNames(String column) {
        return database.sql()
                .sql("select distinct " + column + " from (select " + column
                        + " from webhook_job order by event_seq desc limit 10000) latest")
                .query((row, index) -> row.getString(1))
                .list();
    }

    Optional<WebhookDetails> get(long number) {
        return StoredEvent.find(database, number).map(event -> {
            List<Job> jobs = EventJobs.of(database, number);
            return new WebhookDetails(
                    summary(number, event, jobs), headers(event), event.body(), listeners(number, jobs));
        });
    }

    static WebhookSummary summary(long number, StoredEvent event, List<Job> jobs) {
        return new WebhookSummary(
                number,
                event.provider(),
                event.tenant(),
                event.id(),
                event.type(),
                EventJobs.statusOf(jobs),
                event.occurredAt() == null ? null : Micros.instant(event.occurredAt()),
                Micros.instant(event.receivedAt()));
    }

    private Map<String, String> headers(StoredEvent event) {
        Map<String, String> headers =
                new TreeMap<>(Headers.parse(event.headers()).values());
        headers.replaceAll((name, value) -> signatureHeaders.get().contains(name)
                        || (SIGNATURE_HEADER.matcher(name).find() && !name.contains("timestamp"))
                ? "******"
                : value);
        return Collections.unmodifiableMap(headers);
    }

    private List<WebhookDetails.Listener> listeners(long number, List<Job> jobs) {
        Map<String, List<WebhookDetails.Attempt>> history = history(number);
        List<WebhookDetails.Listener> listeners = new ArrayList<>();
        for (Job job : jobs) {
            List<WebhookDetails.Attempt> attempts =
                    requireNonNullElse(history.remove(job.listener()), new ArrayList<>());
            if (job.state() == JobState.DONE) {
                attempts.add(new WebhookDetails.Attempt(job.attempts(), Micros.instant(job.changedAt()), null));
            }
            if (!job.listener().equals(Job.UNROUTED) || !attempts.isEmpty()) {
                Instant next = job.state() == JobState.READY ? Micros.instant(job.dueAt()) : null;
                listeners.add(
                        new WebhookDetails.Listener(job.listener(), job.state().status(), next, List.copyOf(attempts)));
            }
        }
        // Listeners from before a replay or a renaming.
        history.forEach((listener, attempts) -> listeners.add(
                new WebhookDetails.Listener(listener, WebhookStatus.IGNORED, null, List.copyOf(attempts))));
        return List.copyOf(listeners);
    }

    /** Each listener's recorded attempts, oldest first. To sort them, PostgreSQL would walk through those of all events. */
    private Map<String, List<WebhookDetails.Attempt>> history(long number) {
        record Row(long seq, String listener, WebhookDetails.Attempt attempt) {}
        return database
                .query(
                        Sql.of(
                                "select seq, listener, attempt, finished_at, error from webhook_attempt where event_seq = ?",
                                number),
                        (row, index) -> new Row(
                                row.getLong(1),
                                row.getString(2),
                                new WebhookDetails.Attempt(
                                        row.getInt(3), Micros.instant(row.getLong(4)), row.getString(5))))
                .stream()
                .sorted(Comparator.comparingLong(Row::seq))
                .collect(Collectors.groupingBy(
                        Row::listener,
                        TreeMap::new,
                        Collectors.mapping(Row::attempt, Collectors.toCollection(ArrayList::new))));
    }
}
