package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** Listeners wait until the application is ready. */
@ExtendWith(OutputCaptureExtension.class)
class ReadinessTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    ReadinessTest() {
        try (App receiver =
                App.with().on(db).set("webhooks.dispatch.enabled=false").start()) {
            IntStream.range(0, 10).forEach(n -> receiver.sender().deliver("evt_" + n, "one.x"));
        }
    }

    @Test
    void neitherWaitingNorNewEventsRunBeforeTheApplicationIsReady() {
        try (App app = App.with(Script.class, WarmUp.class).on(db).start()) {
            app.awaitNothingPending();

            assertThat(app.bean(WarmUp.class).callsMeanwhile).isEmpty();
            assertThat(db.count("effect")).isEqualTo(11);
        }
    }

    @Tag("slow")
    @Test
    void aStartThatFailsSpendsNoAttempt() {
        App.Builder failing = App.with(Script.class).on(db).bean(ApplicationRunner.class, arguments -> {
            Thread.sleep(1000);
            throw new IllegalStateException("no cache");
        });

        assertThatThrownBy(failing::start).hasMessage("no cache");
        assertThat(db.count("webhook_job where state = 'READY' and attempts = 0"))
                .isEqualTo(10);
    }

    @Tag("slow")
    @Test
    void aRunnerThatWaitsForAListenerDelaysItOnlyForAWhile(CapturedOutput log) {
        App.with(Script.class)
                .on(db)
                .set("webhooks.dispatch.ready-timeout=300ms")
                .bean(ApplicationRunner.class, arguments -> Waiting.briefly().until(() -> db.count("effect") == 10))
                .start()
                .close();

        assertThat(log).containsPattern("WARN.*not ready.*webhooks.dispatch.ready-timeout");
    }

    @Tag("slow")
    @Test
    void theBacklogOfAPausedListenerThatIsNotHereStaysInItsLaneMeanwhile() {
        try (App app = App.with(Script.class).on(db).start()) {
            app.awaitNothingPending();
            app.inbox().pause(WebhookScope.listener("first"));
            app.sender().deliver("paused", "one.x");
        }
        String lane = db.jdbc().queryForObject("select lane from webhook_job where state = 'READY'", String.class);

        App.with()
                .on(db)
                .set("webhooks.dispatch.lease=1s")
                .bean(ApplicationRunner.class, arguments -> Thread.sleep(3000))
                .start()
                .close();

        assertThat(db.count("webhook_job where state = 'READY' and lane = ?", lane))
                .isOne();
    }

    static class WarmUp implements ApplicationRunner {

        private final Script script;
        private final Environment environment;
        private final List<WebhookEvent> callsMeanwhile = new ArrayList<>();

        WarmUp(Script script, Environment environment) {
            this.script = script;
            this.environment = environment;
        }

        @Override
        public void run(ApplicationArguments arguments) throws InterruptedException {
            new Sender(environment.getRequiredProperty("local.server.port", Integer.class)).deliver("new", "other.x");
            Thread.sleep(700);
        }

        @EventListener(ApplicationReadyEvent.class)
        void finish() throws InterruptedException {
            Thread.sleep(700);
            callsMeanwhile.addAll(script.calls("first"));
            callsMeanwhile.addAll(script.calls("second"));
        }
    }
}
