package dev.webhookinbox.admin;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.Job;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lane;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The {@link WebhookInbox} on the inbox's tables. */
public final class JdbcWebhookInbox implements WebhookInbox {

    private static final int BATCH = 200;

    private final Database database;
    private final EventQueries queries;
    private final JobQueue queue;
    private final Function<WebhookScope.Kind, Collection<String>> localNames;

    /**
     * @param signatureHeaders the headers to mask
     * @param localNames the providers and the listeners that this instance has
     */
    public JdbcWebhookInbox(
            Database database,
            JobQueue queue,
            Supplier<Set<String>> signatureHeaders,
            Function<WebhookScope.Kind, Collection<String>> localNames) {
        this.localNames = localNames;
        this.database = database;
        this.queries = new EventQueries(database, signatureHeaders);
        this.queue = queue;
    }

    @Override
    public List<WebhookSummary> find(WebhookQuery query, int limit) {
        return queries.find(query, limit);
    }

    @Override
    public Optional<WebhookDetails> get(long number) {
        return queries.get(number);
    }

    @Override
    public void retry(long number) {
        repairOne(Repair.RETRY, number);
    }

    @Override
    public void replay(long number) {
        repairOne(Repair.REPLAY, number);
    }

    @Override
    public void discard(long number) {
        repairOne(Repair.DISCARD, number);
        Jobs.of(database.sql(), number).stream()
                .flatMap(job -> Stream.ofNullable(job.event().orderingKey()))
                .findAny()
                .ifPresent(queue::wake);
    }

    @Override
    public long retryAll(WebhookQuery query) {
        return repairAll(Repair.RETRY, query);
    }

    @Override
    public long replayAll(WebhookQuery query) {
        return repairAll(Repair.REPLAY, query);
    }

    @Override
    public void pause(WebhookScope scope) {
        queue.setPaused(known(scope), true);
    }

    @Override
    public void resume(WebhookScope scope) {
        queue.setPaused(known(scope), false);
    }

    @Override
    public Set<WebhookScope> paused() {
        return queue.paused();
    }

    @Override
    public List<WebhookRun> running() {
        return queue.running();
    }

    /** A misspelt name must not pass for a pause. This instance may lack a listener that another has, so jobs count too. */
    private WebhookScope known(WebhookScope scope) {
        boolean provider = scope.kind() == WebhookScope.Kind.PROVIDER;
        Set<String> names = new LinkedHashSet<>(localNames.apply(scope.kind()));
        queue.paused().stream().filter(each -> each.kind() == scope.kind()).forEach(each -> names.add(each.name()));
        names.addAll(queries.recentNames(provider ? "provider" : "listener"));
        String name = provider ? Names.find(scope.name(), names) : names.contains(scope.name()) ? scope.name() : null;
        if (name == null || name.isEmpty()) {
            String shown = Text.loggable(scope.name());
            throw new WebhookInboxException(
                    ("There is no %s '%s'. ".formatted(provider ? "provider" : "listener", shown)
                                    + Names.suggestion(shown, names))
                            .strip());
        }
        return new WebhookScope(scope.kind(), name);
    }

    private void repairOne(Repair repair, long number) {
        Result result = repair(repair, List.of(number), false, database.clock().freshNow());
        if (result.repaired() == 0) {
            throw new WebhookInboxException("Cannot %s webhook %d: %s."
                    .formatted(repair.name().toLowerCase(Locale.ROOT), number, result.obstacle()));
        }
    }

    /** All get one due time, so the lane orders them by number. Events that arrive meanwhile are left alone. */
    private long repairAll(Repair repair, WebhookQuery query) {
        long now = database.clock().freshNow();
        long newest = database.sql()
                .sql("select coalesce(max(seq), 0) from webhook_event")
                .query(Long.class)
                .single();
        EventFilter filter = EventFilter.of(query).and("e.seq <= ?", newest);
        long repaired = 0;
        List<Long> batch = numbers(filter);
        while (!batch.isEmpty()) {
            repaired += repair(repair, batch, true, now).repaired();
            batch = numbers(filter.and("e.seq > ?", batch.get(batch.size() - 1)));
        }
        return repaired;
    }

    private List<Long> numbers(EventFilter filter) {
        return database.sql()
                .sql("select e.seq from webhook_event e where " + filter.condition() + " order by e.seq limit " + BATCH)
                .params(filter.values())
                .query((row, index) -> row.getLong(1))
                .list();
    }

    private Result repair(Repair repair, List<Long> numbers, boolean bulk, long now) {
        Result result = database.durably(sql -> {
            List<Map.Entry<Long, Boolean>> events = sql.sql(
                            "select seq, body is null from webhook_event where seq in (:numbers) order by seq for update")
                    .param("numbers", numbers)
                    .query((row, index) -> Map.entry(row.getLong(1), row.getBoolean(2)))
                    .list();
            Map<Long, List<Job>> jobs = Jobs.of(sql, numbers);
            List<Lane> due = new ArrayList<>();
            int repaired = 0;
            String lastObstacle = "there is no such event";
            for (Map.Entry<Long, Boolean> event : events) {
                List<Job> ofEvent = jobs.get(event.getKey());
                String obstacle = ofEvent == null ? lastObstacle : repair.obstacle(ofEvent, event.getValue());
                if (obstacle != null) {
                    lastObstacle = obstacle;
                } else {
                    due.addAll(repair.apply(database, requireNonNull(ofEvent), bulk, now));
                    repaired++;
                }
            }
            return new Result(repaired, lastObstacle, due);
        });
        result.due().forEach(lane -> queue.due(lane, now));
        return result;
    }

    private record Result(int repaired, String obstacle, List<Lane> due) {}
}
