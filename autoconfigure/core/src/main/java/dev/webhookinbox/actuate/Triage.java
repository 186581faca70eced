package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.admin.Causes;
import dev.webhookinbox.admin.EventSearch;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.admin.UnheardTypes;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.UnavailableException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The endpoint's answers to someone on call: what is failing, who is behind, and where is that event? */
final class Triage {

    private final JobQueue queue;
    private final Listeners listeners;
    private final EventSearch search;
    private final Causes causes;
    private final UnheardTypes unheard;
    private final Cached<Causes.Report> failures;
    private final Cached<UnheardTypes.Report> unheardTypes;
    private final Cached<Map<String, Statistics.Work>> work;
    private final Cached<List<Statistics.TenantBacklog>> tenants;

    Triage(Database database, JobQueue queue, Listeners listeners) {
        this.queue = queue;
        this.listeners = listeners;
        this.search = new EventSearch(database);
        this.causes = new Causes(database, queue);
        this.unheard = new UnheardTypes(database, queue);
        this.failures = new Cached<>(causes::report);
        this.unheardTypes = new Cached<>(unheard::report);
        Statistics statistics = new Statistics(database);
        this.work = new Cached<>(statistics::work);
        this.tenants = new Cached<>(statistics::largestTenantBacklogs);
    }

    Causes causes() {
        return causes;
    }

    UnheardTypes unheard() {
        return unheard;
    }

    Views.Page search(WebhookQuery query, int limit) {
        EventSearch.Page page = search.find(query, limit, EventSearch.TIME_OF_A_REQUEST);
        return new Views.Page(page.events(), page.searchedTo());
    }

    Views.Failures failures() throws UnavailableException {
        Causes.Report report = failures.get();
        return new Views.Failures(report.groups(), report.examined(), report.failed());
    }

    Views.Unheard unheardTypes() throws UnavailableException {
        UnheardTypes.Report report = unheardTypes.get();
        return new Views.Unheard(
                report.types().stream()
                        .map(each -> new Views.UnheardType(
                                each.provider(),
                                each.type(),
                                each.events(),
                                each.lastAt(),
                                listeners.of(each.provider(), each.type())))
                        .toList(),
                report.complete());
    }

    Views.Tenants tenants() throws UnavailableException {
        return new Views.Tenants(tenants.get());
    }

    /** This instance's listeners, and any other that has work, is paused or has an open circuit breaker. */
    Views.ListenerList listeners(Set<WebhookScope> paused, List<WebhookRun> running) throws UnavailableException {
        Map<String, Statistics.Work> open = work.get();
        Map<String, Instant> openBreakers = queue.openBreakers();
        Set<String> ids = new TreeSet<>(listeners.ids());
        ids.addAll(open.keySet());
        ids.addAll(openBreakers.keySet());
        paused.stream()
                .filter(scope -> scope.kind() == WebhookScope.Kind.LISTENER)
                .forEach(scope -> ids.add(scope.name()));
        return new Views.ListenerList(ids.stream()
                .map(id -> {
                    Listener local = listeners.find(id);
                    Statistics.Work its = open.getOrDefault(id, Statistics.Work.NONE);
                    return new Views.ListenerView(
                            id,
                            local == null ? List.of() : local.patterns(),
                            local == null
                                    ? List.of()
                                    : local.providers().stream().sorted().toList(),
                            paused.contains(WebhookScope.listener(id)),
                            openBreakers.get(id),
                            its.pending(),
                            its.dead(),
                            its.waitingSince(),
                            running.stream()
                                    .filter(run -> run.listener().equals(id))
                                    .toList());
                })
                .toList());
    }

    /** After an action, the next look must show what it has done. */
    void forget() {
        Stream.of(failures, unheardTypes, work, tenants).forEach(Cached::expire);
    }
}
