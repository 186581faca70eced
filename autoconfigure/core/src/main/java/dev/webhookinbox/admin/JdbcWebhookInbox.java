package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.Names;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** The {@link WebhookInbox} on the inbox's tables. */
public final class JdbcWebhookInbox implements WebhookInbox {

    private final EventSearch search;
    private final RepairRunner repairs;
    private final ToIntFunction<WebhookSubmission> submissions;
    private final EventQueries queries;
    private final JobQueue queue;
    private final Function<WebhookScope.Kind, Collection<String>> localNames;

    /**
     * @param signatureHeaders the headers to mask
     * @param localNames the providers and the listeners that this instance has
     * @param submissions stores a submission
     */
    public JdbcWebhookInbox(
            Database database,
            JobQueue queue,
            Supplier<Set<String>> signatureHeaders,
            Function<WebhookScope.Kind, Collection<String>> localNames,
            ToIntFunction<WebhookSubmission> submissions) {
        this.localNames = localNames;
        this.search = new EventSearch(database);
        this.repairs = new RepairRunner(database, queue);
        this.submissions = submissions;
        this.queries = new EventQueries(database, signatureHeaders);
        this.queue = queue;
    }

    @Override
    public List<WebhookSummary> find(WebhookQuery query, int limit) {
        return search.find(query, limit, null).events();
    }

    @Override
    public Optional<WebhookDetails> get(long number) {
        return queries.get(number);
    }

    @Override
    public void retry(long number) {
        repairs.one(Repair.RETRY, number);
    }

    @Override
    public void replay(long number) {
        repairs.one(Repair.REPLAY, number);
    }

    @Override
    public void discard(long number) {
        repairs.one(Repair.DISCARD, number);
    }

    @Override
    public long retryAll(WebhookQuery query) {
        return repairs.all(Repair.RETRY, query);
    }

    @Override
    public long replayAll(WebhookQuery query) {
        return repairs.all(Repair.REPLAY, query);
    }

    @Override
    public int submit(WebhookSubmission submission) {
        return submissions.applyAsInt(submission);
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
        String kind = provider ? "provider" : "listener";
        Set<String> names = new LinkedHashSet<>(localNames.apply(scope.kind()));
        queue.paused().stream().filter(each -> each.kind() == scope.kind()).forEach(each -> names.add(each.name()));
        names.addAll(queries.recentNames(kind));
        String name = provider ? Names.find(scope.name(), names) : names.contains(scope.name()) ? scope.name() : null;
        if (name == null || name.isEmpty()) {
            throw Names.unknown(kind, scope.name(), names);
        }
        return new WebhookScope(scope.kind(), name);
    }
}
