package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSubmission;
import dev.webhookinbox.admin.Causes;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.admin.UnheardTypes;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;

/** The figures and the actions behind the dashboard's causes, listeners and providers. */
@ParameterizedClass
@OnEachEngine
class TriageTest extends InboxFixture {

    private static final String REJECTED = WebhookRejectedException.class.getName();
    private static final String WAITING = WebhookRetryException.class.getName();

    private Causes causes() {
        return new Causes(app.bean(Database.class), app.bean(JobQueue.class));
    }

    /** Both listeners reject an event, unless its id asks the first to wait. */
    private void failAll(String... ids) {
        script.on("first", event -> {
            throw event.id().startsWith("wait")
                    ? new WebhookRetryException(Duration.ofHours(1))
                    : new WebhookRejectedException("no: " + event.id() + "\nsecond line");
        });
        script.on("second", event -> {
            throw new WebhookRejectedException("no");
        });
        Stream.of(ids).forEach(id -> sender.deliver(id, "both.x"));
        Waiting.briefly().until(() -> db.count("webhook_attempt") == 2L * ids.length);
    }

    @Test
    void groupsFailuresByListenerAndTheirLastException() {
        failAll("a", "wait", "b");
        long newest = app.event("b").summary().number();
        script.on("second", event -> {
            throw new IllegalStateException();
        });
        causes().retry("second", REJECTED, app.event("wait").summary().number());
        Waiting.briefly().until(() -> db.count("webhook_job where state = 'DEAD' and attempts = 3") == 1);

        Causes.Report report = causes().report();

        assertThat(report.groups())
                .extracting(Causes.Group::listener, Causes.Group::cause, Causes.Group::dead, Causes.Group::retrying)
                .containsExactly(
                        tuple("first", REJECTED, 2L, 0L),
                        tuple("second", REJECTED, 2L, 0L),
                        tuple("first", WAITING, 0L, 1L),
                        tuple("second", "java.lang.IllegalStateException", 1L, 0L));
        assertThat(report.groups().get(0))
                .extracting(Causes.Group::sample, Causes.Group::error)
                .containsExactly(newest, REJECTED + ": no: b");
        assertThat(report.groups().get(3).firstAt())
                .isBefore(report.groups().get(3).lastAt());
        assertThat(List.of(report.examined(), report.failed())).containsOnly(6L);
        assertThat(new Statistics(app.bean(Database.class)).work())
                .containsEntry(
                        "first",
                        new Statistics.Work(1, 2, app.event("wait").summary().receivedAt()))
                .containsEntry("second", new Statistics.Work(0, 3, null));
    }

    @Test
    void anActionOnAGroupLeavesEveryOtherFailureAlone() {
        failAll("a", "wait", "b");
        script.reset();

        assertThat(causes().retry("first", REJECTED, Long.MAX_VALUE)).isEqualTo(2);
        assertThat(causes().discard("first", WAITING, Long.MAX_VALUE)).isOne();
        assertThat(causes().discard("nobody😀", REJECTED, Long.MAX_VALUE)).isZero();
        app.awaitNothingPending();

        assertThat(script.calls("first")).extracting(WebhookEvent::id).containsExactlyInAnyOrder("a", "b");
        assertThat(causes().report().groups())
                .extracting(Causes.Group::listener, Causes.Group::dead)
                .containsExactly(tuple("second", 3L));
    }

    @Test
    void discardingAGroupFreesItsOrderingKeys() {
        script.on("first", event -> {
            if (event.id().equals("stuck")) {
                throw new WebhookRetryException(Duration.ofHours(1));
            }
        });
        deliverOrdered(sender, "stuck", "one.x", "key", 0);
        deliverOrdered(sender, "behind", "one.x", "key", 1);
        Waiting.briefly().until(() -> db.count("webhook_attempt") == 1);

        causes().discard("first", WAITING, Long.MAX_VALUE);

        app.awaitStatus("behind", WebhookStatus.DONE);
    }

    @Test
    void listsTheTypesWithNoListenerAndReplaysExactlyOne() {
        failAll("discarded");
        app.inbox().discard(app.event("discarded").summary().number());
        Map.of("1", "none.a", "2", "none.a", "3", "*", "4", "both.x").forEach(sender::deliver);
        app.awaitNothingPending();
        // As if it had come before its listeners were written.
        long early = app.event("4").summary().number();
        db.jdbc().update("delete from webhook_job where event_seq = ? and listener = 'second'", early);
        db.jdbc()
                .update(
                        "update webhook_job set listener = '', state = 'IGNORED', lane = 'route' where event_seq = ?",
                        early);
        script.reset();
        UnheardTypes unheard = new UnheardTypes(app.bean(Database.class), app.bean(JobQueue.class));

        assertThat(unheard.report().complete()).isTrue();
        assertThat(unheard.report().types())
                .extracting(UnheardTypes.Type::type, UnheardTypes.Type::events)
                .containsExactly(tuple("none.a", 2L), tuple("*", 1L), tuple("both.x", 1L));
        assertThat(unheard.replay("booqr", "*")).isOne();
        assertThat(unheard.replay("booqr", "both.x")).isOne();

        app.awaitStatus("4", WebhookStatus.DONE);
        assertThat(script.calls("first")).extracting(WebhookEvent::id).containsExactly("4");
    }

    private void submit(String provider, String tenant, String id) {
        app.inbox()
                .submit(WebhookSubmission.of(provider, Sender.event(id, "both.x"))
                        .tenant(tenant));
    }

    @Test
    void ranksTenantsByTheirPendingEvents() {
        Statistics statistics = new Statistics(app.bean(Database.class));
        Script.Step outcomeById = event -> {
            if (!event.id().startsWith("done")) {
                throw event.id().startsWith("dead")
                        ? new WebhookRejectedException("no")
                        : new WebhookRetryException(Duration.ofHours(1));
            }
        };
        script.on("first", outcomeById);
        script.on("second", outcomeById);
        Stream.of("a", "b", "c", "d").forEach(id -> sender.deliver(id, "both.x"));
        assertThat(statistics.largestTenantBacklogs()).isEmpty();

        IntStream.range(0, 10).forEach(n -> submit("booqr", "small" + n, "small" + n));
        Stream.of("done", "dead", "n1", "n2", "n3").forEach(id -> submit("booqr", "north", id));
        Stream.of("upper1", "upper2").forEach(id -> submit("booqr", "North", id));
        Stream.of("other1", "other2").forEach(id -> submit("second", "north", id));
        Waiting.briefly().until(() -> db.count("webhook_job where attempts = 0") == 0);

        assertThat(statistics.largestTenantBacklogs())
                .startsWith(
                        backlog("booqr", "north", 3, "n1"),
                        backlog("booqr", "North", 2, "upper1"),
                        backlog("second", "north", 2, "other1"),
                        backlog("booqr", "small0", 1, "small0"))
                .hasSize(10);
    }

    private Statistics.TenantBacklog backlog(String provider, String tenant, long pending, String oldest) {
        return new Statistics.TenantBacklog(
                provider, tenant, pending, app.event(oldest).summary().receivedAt());
    }

    @Test
    void onlyAWebhookIsASignOfLife() {
        Statistics statistics = new Statistics(app.bean(Database.class));
        sender.deliver("sent", "one.x");
        app.inbox().submit(WebhookSubmission.of("booqr", Sender.event("fetched", "one.x")));
        app.inbox().submit(WebhookSubmission.of("second", Sender.event("other", "one.x")));

        assertThat(statistics.lastEvent("booqr"))
                .contains(app.event("sent").summary().receivedAt());
        assertThat(statistics.lastEvent("second")).isEmpty();
    }
}
