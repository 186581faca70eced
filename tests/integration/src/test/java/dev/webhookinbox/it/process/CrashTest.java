package dev.webhookinbox.it.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Scratch;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.support.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

class CrashTest {

    private static App.Builder embeddedIn(Path directory, Class<?>... listeners) {
        return App.with(listeners)
                .without("spring.datasource.url")
                .set(
                        "webhooks.store.directory=" + directory,
                        "webhooks.store.allow-embedded=true",
                        "webhooks.ack-timeout=20s");
    }

    @Test
    void everyAcknowledgedEventTakesEffectOnceAfterASigkillOnTheEmbeddedDefault() throws IOException {
        Path directory = Scratch.directory();
        try (Instance instance = new Instance(embeddedIn(directory)).awaitStart()) {
            assertThat(Waiting.inParallel(
                            8,
                            500,
                            n -> instance.sender()
                                    .booqr(Sender.event("evt_" + n, "work.briefly"))
                                    .statusCode()))
                    .containsOnly(200);
            instance.close();
            assertThat(instance.output()).contains("is an H2 file in " + directory);
        }

        try (App restarted = embeddedIn(directory, Instance.Main.class).start()) {
            restarted.awaitNothingPending();
            assertThat(restarted.bean(JdbcTemplate.class).queryForList("select event_id from effect", String.class))
                    .hasSize(500)
                    .doesNotHaveDuplicates();
        }
    }

    @Tag("slow")
    @Test
    void theEmbeddedFileStaysSmallUnderOneSenderAtFullSpeed() throws IOException {
        Path directory = Scratch.directory();
        String body = "{\"id\":\"%d\",\"type\":\"work.x\",\"text\":\"" + "x".repeat(360) + "\"}";
        try (Instance instance = new Instance(embeddedIn(directory)).awaitStart()) {
            int events = 0;
            for (Deadline end = Deadline.after(Duration.ofSeconds(60)); end.remainingNanos() > 0; events++) {
                instance.sender().deliver(body.formatted(events));
            }

            long megabytes = Files.size(directory.resolve("inbox.mv.db")) / 1_000_000;
            System.out.printf("%d events in 60 s, and a file of %d MB%n", events, megabytes);
            assertThat(megabytes).isLessThan(300);
        }
    }

    @Tag("slow")
    @Test
    void anEventThatKillsTheJvmEndsDeadAndThoseClaimedWithItDoNot() throws IOException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        App.Builder settings = App.with().on(db).set("webhooks.dispatch.lease=1s");
        try (App receiver =
                App.with().on(db).set("webhooks.dispatch.enabled=false").start()) {
            IntStream.range(0, 8)
                    .forEach(n -> receiver.sender().deliver("evt_" + n, n == 2 ? "work.fatal" : "work.briefly"));

            try (Instance instance = new Instance(settings.set("spring.main.web-application-type=none"))) {
                Waiting.patiently().until(() -> {
                    if (!instance.isAlive()) {
                        instance.relaunch();
                    }
                    return db.count("webhook_job where state in ('DONE', 'DEAD')") == 8;
                });
            }

            assertThat(receiver.event("evt_2")
                            .listeners()
                            .get(0)
                            .attempts()
                            .get(0)
                            .error())
                    .contains("The application died 5 times");
            assertThat(db.jdbc().queryForList("select event_id from effect", String.class))
                    .hasSize(7)
                    .doesNotHaveDuplicates()
                    .doesNotContain("evt_2");
        }
    }

    @Tag("slow")
    @Test
    void aListenerThatOutlastsItsLeaseDuringASigtermRunsOnce() throws Exception {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App peer = App.with(Instance.Main.class)
                        .on(db)
                        .set("webhooks.dispatch.lease=2s")
                        .start();
                Instance instance = new Instance(App.with().on(db).set("webhooks.dispatch.lease=2s")).awaitStart()) {
            instance.sender().deliver("evt_1", "long.x");
            Waiting.briefly().until(() -> db.effects("evt_1") == 1);

            instance.signal("TERM");

            peer.awaitStatus("evt_1", WebhookStatus.DONE);
            Waiting.briefly().until(() -> !instance.isAlive());
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    /** Times are counts on the database's clock, so neither a zone nor a daylight-saving gap can reach them. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MYSQL"})
    void aRetryFiresAtItsInstantWhenTheJvmIsInAnotherZone(Engine engine) throws IOException {
        Db db = engine.create().withEffects();
        try (App observer =
                        App.with().on(db).set("webhooks.dispatch.enabled=false").start();
                Instance instance = new Instance(App.with().on(db), "-Duser.timezone=Pacific/Chatham").awaitStart()) {
            instance.sender().deliver("evt_1", "work.later");

            WebhookDetails event = observer.awaitStatus("evt_1", WebhookStatus.DONE);
            List<WebhookDetails.Attempt> attempts = event.listeners().get(0).attempts();
            assertThat(event.summary().receivedAt()).isCloseTo(Instant.now(), within(5, ChronoUnit.MINUTES));
            assertThat(attempts.get(1).finishedAt())
                    .isAfter(attempts.get(0).finishedAt().plusMillis(1500));
        }
    }
}
