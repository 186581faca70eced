package dev.webhookinbox.it.combinations;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;

/** How a call ends. An ending strikes two events in three, once each. Their other calls, and their neighbours', return. */
enum Ending implements Value {
    RETURNS {
        @Override
        void meet(Call call, Trial trial) {
            call.keepWriting(PAUSE, () -> call.rows() >= 10);
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.calls().committedRows().keySet()).anyMatch(Call::wasStruck, "wrote for a while");
        }
    },

    THROWS {
        /** For all of its first attempt, so that the failure outlasts retry advice and the halving of a batch. */
        @Override
        boolean strikes(Call call, Trial trial) {
            return call.events().stream().anyMatch(event -> Calls.isTarget(event.id()) && event.attempt() == 1);
        }

        @Override
        void meet(Call call, Trial trial) {
            call.write();
            throw new IllegalStateException("The listener gave up");
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.db().count("webhook_attempt where error like '%The listener gave up%'"))
                    .as("attempts that failed")
                    .isPositive();
        }
    },

    TIMES_OUT {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set("webhooks.dispatch.timeout=" + TIMEOUT.toMillis() + "ms");
        }

        /** With no pause, because a write must fall between two steps of the cancellation to show a race. */
        @Override
        void meet(Call call, Trial trial) {
            Duration aboutThen = TIMEOUT.plusMillis(ThreadLocalRandom.current().nextInt(100));
            call.keepWriting(Duration.ZERO, () -> call.isHasty() && call.age().compareTo(aboutThen) >= 0);
        }

        @Override
        public void confirm(Trial trial) {
            super.confirm(trial);
            assertThat(trial.db().count("webhook_attempt where error like '%TimeoutException%'"))
                    .as("attempts that timed out")
                    .isPositive();
        }
    },

    DISCARDED {
        /** A hasty batch loses only its first event, so the others must run again. */
        @Override
        void meet(Call call, Trial trial) {
            List<String> ids = call.isHasty() ? call.eventIds().subList(0, 1) : call.eventIds();
            CompletableFuture<?> discarded = trial.discardSoon(ids);
            call.keepWriting(PAUSE, () -> call.isHasty() && discarded.isDone());
        }
    },

    /** The first instance's lease runs out while it is alive, as after a stall, and a second instance is up. */
    TAKEN_OVER {
        /** The first instance renews its lease seldom, so that the second gets to see it expired. */
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set("webhooks.dispatch.lease=30s");
        }

        @Override
        void meet(Call call, Trial trial) {
            call.keepWriting(PAUSE, () -> call.isHasty() && trial.hasReached(Stage.HANDED_OVER));
        }

        @Override
        void direct(Trial trial) {
            trial.calls().awaitWriters();
            trial.reach(Stage.HANDING_OVER);
            long lease = requireNonNull(trial.db().jdbc().queryForObject("select id from webhook_lease", Long.class));
            trial.start(Trial.LEASE);
            Waiting.briefly().until(() -> {
                trial.db().jdbc().update("update webhook_lease set expires_at = 0 where id = ?", lease);
                return trial.db().count("webhook_job where takeovers > 0") > 0;
            });
            trial.reach(Stage.HANDED_OVER);
        }
    },

    LOSES_CONNECTION {
        @Override
        void meet(Call call, Trial trial) {
            trial.combination().database().endSession(trial.db(), call.session());
            call.keepWriting(PAUSE, call::isHasty);
        }
    },

    /** Hasty calls end while the instance drains. The others outlast it and its pool, and a new instance takes over. */
    SHUTDOWN {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set("spring.lifecycle.timeout-per-shutdown-phase=300ms");
        }

        @Override
        void meet(Call call, Trial trial) {
            call.keepWriting(PAUSE, () -> trial.hasReached(call.isHasty() ? Stage.HANDING_OVER : Stage.HANDED_OVER));
        }

        @Override
        void direct(Trial trial) {
            trial.calls().awaitWriters();
            trial.reach(Stage.HANDING_OVER);
            trial.shutDown();
            trial.db().jdbc().update("update webhook_lease set expires_at = 0");
            trial.start();
            trial.reach(Stage.HANDED_OVER);
        }

        /** Not every pool takes a borrowed connection away when it closes, so a call may never be cancelled. */
        @Override
        public void confirm(Trial trial) {
            assertThat(trial.calls().all())
                    .anyMatch(call -> call.wasStruck() && !call.isHasty(), "outlasted the drain");
        }
    };

    private static final Duration PAUSE = Duration.ofMillis(5);
    private static final Duration TIMEOUT = Duration.ofMillis(200);

    boolean strikes(Call call, Trial trial) {
        return !trial.hasReached(Stage.HANDING_OVER) && trial.calls().takeTargetsOf(call);
    }

    /** What a call that is struck does, on its own thread. */
    abstract void meet(Call call, Trial trial);

    /** What the test does meanwhile, once the events are in. */
    void direct(Trial trial) {}

    @Override
    public void confirm(Trial trial) {
        assertThat(trial.calls().all()).anyMatch(Call::wasCancelled, "was cancelled");
        assertThat(trial.calls().committedRows().keySet())
                .noneMatch(Call::wasCancelled, "was cancelled, and yet committed");
    }
}
