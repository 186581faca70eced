package dev.webhookinbox.it.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.springframework.boot.jdbc.DataSourceBuilder;

/** What is stored, what is a duplicate, and what is purged. */
@ParameterizedClass
@OnEachEngine
class StoringTest extends InboxFixture {

    @Test
    void twentyIdenticalPostsAcrossTwoInstancesAreOneEventWithOneEffect() {
        for (int round = 0; round < 5; round++) {
            String id = "evt_" + round;
            assertThat(Waiting.inParallel(
                            20,
                            20,
                            n -> either(n).booqr(Sender.event(id, "one.x")).statusCode()))
                    .containsOnly(200);

            app.awaitStatus(id, WebhookStatus.DONE);
            assertThat(db.effects(id)).isOne();
        }
    }

    @Test
    void instancesThatStartTogetherCreateTheTablesOnce() {
        Db empty = engine.create();
        try (HikariDataSource pool = DataSourceBuilder.create()
                .type(HikariDataSource.class)
                .url(empty.url())
                .username(empty.user())
                .build()) {
            Database database = new Database(pool, "webhook_", null);
            CyclicBarrier together = new CyclicBarrier(6);

            List<Long> versions = Waiting.inParallel(6, 6, n -> {
                together.await();
                new SchemaMigrator(database).migrate();
                return empty.count("webhook_schema");
            });

            assertThat(versions).containsOnly(1L);
        }
    }

    @Test
    void theSameIdFromTwoProvidersIsTwoEvents() {
        sender.deliver("evt_1", "one.x");
        deliverOrdered(sender, "evt_1", "one.x", "k", 0);

        assertThat(app.inbox().find(WebhookQuery.all().id("evt_1"), 10))
                .extracting(WebhookSummary::provider)
                .containsExactly("second", "booqr");
    }

    @Test
    void idsThatACollationOrADoubleWouldMergeStayDistinct() {
        String padding = "x".repeat(599);
        List<String> texts = List.of("evt_aB", "evt_Ab", "evt_aB ", padding + "1", padding + "2", "Zoë😀", "Zoe😁");
        List<String> numbers = List.of("9007199254740992", "9007199254740993", "1234567890123456789012345");

        texts.forEach(id -> sender.deliver(id, "none"));
        numbers.forEach(id -> sender.deliver("{\"id\":" + id + ",\"type\":\"none\"}"));

        assertThat(app.eventsOf("booqr"))
                .extracting(WebhookSummary::id)
                .containsExactlyElementsOf(
                        Stream.concat(texts.stream(), numbers.stream()).toList());
        assertThat(app.event("evt_aB ").summary().id()).isEqualTo("evt_aB ");
    }

    @Test
    void idsThatNoColumnCanHoldAreShownApartAndFoundInBothSpellings() {
        List<String> ids = new ArrayList<>(List.of("a\ud83d", "a\ud83e", "a\ude00", "a\0", "a\uFFFD"));
        Consumer<String> deliver =
                id -> sender.deliver(id.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining()), "none");
        ids.forEach(deliver);
        String lookalike = app.eventsOf("booqr").get(0).id();
        deliver.accept(lookalike);
        ids.forEach(deliver);

        List<WebhookSummary> events = app.eventsOf("booqr");
        assertThat(events).extracting(WebhookSummary::id).hasSize(6).doesNotHaveDuplicates();
        assertThat(events.get(4).id()).isEqualTo("a\uFFFD");
        assertThat(events.stream().map(event -> app.event(event.id()).summary()))
                .isEqualTo(events);
        assertThat(ids.stream().map(id -> app.event(id).summary())).isEqualTo(events.subList(0, 5));
    }

    @Test
    void nulAndSqlInABodyAnIdATypeOrAnErrorAreStoredAsText() {
        script.on("first", event -> {
            throw new WebhookRejectedException("bad \0 byte");
        });
        String body = Sender.event("a\\u0000'; drop table effect; --", "one.\\u0000\\ud800");
        byte[] binary = {0, 1, (byte) 0xFF, 0};

        Waiting.inParallel(12, 12, n -> sender.booqr(n == 5 ? body : Sender.event("neighbour" + n, "other.x")));
        assertThat(sender.signed("/webhooks/booqr", App.SECRET, binary).statusCode())
                .isEqualTo(200);

        WebhookDetails event = app.awaitStatus("a\0'; drop table effect; --", WebhookStatus.DEAD);
        assertThat(event.body()).isEqualTo(body.getBytes(UTF_8));
        assertThat(event.listeners().get(0).attempts().get(0).error()).contains("bad \uFFFD byte");
        assertThat(app.inbox()
                        .get(app.eventsOf("booqr").get(12).number())
                        .orElseThrow()
                        .body())
                .isEqualTo(binary);
        app.awaitNothingPending();
        assertThat(db.count("effect")).isEqualTo(11);
    }

    @Test
    void aRowThatTheDatabaseRefusesDoesNotFailItsNeighbours() {
        // MySQL ignores a check constraint before 8.0.16.
        boolean trigger = db.url().startsWith("jdbc:mysql:");
        String refusal =
                trigger ? """
                  create trigger no_poison before insert on webhook_event for each row
                  if new.event_type = 'poison' then signal sqlstate '45000'; end if""" : "alter table webhook_event add constraint no_poison check (event_type <> 'poison')";
        db.jdbc().execute(refusal);
        try {
            List<Integer> statuses = Waiting.inParallel(
                    30,
                    90,
                    n -> sender.booqr(Sender.event("evt_" + n, n % 9 == 0 ? "poison" : "one.x"))
                            .statusCode());

            assertThat(statuses)
                    .isEqualTo(IntStream.range(0, 90)
                            .mapToObj(n -> n % 9 == 0 ? 503 : 200)
                            .toList());
            app.awaitNothingPending();
            assertThat(db.count("effect")).isEqualTo(80);
        } finally {
            db.jdbc()
                    .execute(
                            trigger ? "drop trigger no_poison" : "alter table webhook_event drop constraint no_poison");
        }
    }

    @Test
    void aBodyAtTheSizeLimitReachesItsListenerWhole() {
        String start = "{\"id\":\"big\",\"type\":\"one.x\",\"pad\":\"";
        String body = start + "x".repeat(5 * 1024 * 1024 - start.length() - 2) + "\"}";

        sender.deliver(body);

        app.awaitStatus("big", WebhookStatus.DONE);
        assertThat(Arrays.equals(script.calls("first").get(0).body(), body.getBytes(UTF_8)))
                .isTrue();
    }

    @Test
    void aThousandInsertsWithClaimersAndAPurgeAtOnceAreEachHandledOnce() {
        Purge purge = new Purge(app.bean(Database.class));

        List<Integer> statuses = Waiting.inParallel(16, 1000, n -> {
            if (n % 25 == 0) {
                purge.deleteOlderThan(Duration.ZERO, () -> true);
            }
            String body = "{\"id\":\"evt_%d\",\"type\":\"both.x\",\"key\":\"k%d\"}".formatted(n, n % 100);
            return either(n)
                    .signed(n % 3 == 0 ? "/webhooks/second" : "/webhooks/booqr", App.SECRET, body)
                    .statusCode();
        });

        assertThat(statuses).containsOnly(200);
        app.awaitNothingPending();
        assertThat(db.count("effect")).isEqualTo(2000);
        assertThat(db.count("(select distinct listener, event_id from effect) each_once"))
                .isEqualTo(2000);
        assertThat(db.count("webhook_event")).isLessThan(1000);
    }

    @Test
    void thePurgeTakesOldFinishedEventsAndNeverPendingOrDeadOnes() {
        script.on("second", event -> {
            throw event.id().equals("dead")
                    ? new WebhookRejectedException("no")
                    : new WebhookRetryException(Duration.ofHours(1));
        });
        Map.of("done", "one.x", "ignored", "none", "dead", "both.x", "pending", "other.x")
                .forEach(sender::deliver);
        app.awaitStatus("done", WebhookStatus.DONE);
        app.awaitStatus("dead", WebhookStatus.DEAD);
        Purge purge = new Purge(app.bean(Database.class));

        assertThat(purge.deleteOlderThan(Duration.ofHours(1), () -> true)).isZero();
        assertThat(purge.deleteOlderThan(Duration.ZERO, () -> true)).isEqualTo(2);

        assertThat(app.eventsOf("booqr")).extracting(WebhookSummary::id).containsExactlyInAnyOrder("dead", "pending");
    }

    @Test
    void anErasedPayloadStillStopsDuplicatesAndRefusesAReplay() {
        sender.deliver("evt_1", "one.x");
        long number = app.awaitStatus("evt_1", WebhookStatus.DONE).summary().number();

        new Purge(app.bean(Database.class)).erasePayloadsOlderThan(Duration.ZERO, () -> true);
        sender.deliver("evt_1", "one.x");

        assertThat(app.event("evt_1").body()).isNull();
        assertThat(app.event("evt_1").headers()).isEmpty();
        assertThatThrownBy(() -> app.inbox().replay(number))
                .isInstanceOf(WebhookInboxException.class)
                .hasMessageContaining("erased");
        assertThat(db.effects("evt_1")).isOne();
    }
}
