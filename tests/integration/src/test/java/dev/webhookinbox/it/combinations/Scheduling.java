package dev.webhookinbox.it.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Waiting;
import java.util.List;

/** What decides when an event runs, and with which others. */
enum Scheduling implements Value {
    PLAIN,

    SHARED_TRANSACTION {
        /** With more than three, the 16 ordering keys would keep too few calls busy for an ending that waits for six. */
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set(trial.combination().listener().settings() + "events-per-transaction=3");
        }

        @Override
        public void confirm(Trial trial) {
            List<Call> calls = trial.calls().all();
            assertThat(calls)
                    .anyMatch(call -> calls.stream().anyMatch(call::sharesATransactionWith), "shared its transaction");
        }
    },

    /** The trial begins with an outage, which ends once the breaker is open. The ending then strikes the probes too. */
    BREAKER {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            String breaker = trial.combination().listener().settings() + "circuit-breaker.";
            app.set(breaker + "failures=" + FAILURES, breaker + "probe-every=100ms");
            trial.reach(Stage.OUTAGE);
        }

        @Override
        void submitEvents(Trial trial) {
            super.submitEvents(trial);
            String open = "webhook_run where event_seq = 0";
            Waiting.briefly().alias("the breaker opens").until(() -> trial.db().count(open) > 0);
            trial.reach(Stage.STRIKING);
            Waiting.briefly().alias("the breaker closes").until(() -> trial.db().count(open) == 0);
        }

        /** Without a breaker, every event would have failed. On a busy machine, a call may time out before it fails. */
        @Override
        public void confirm(Trial trial) {
            String failed = "(select distinct event_seq from webhook_attempt where error like ?) failed";
            assertThat(trial.db().count(failed, "%")).as("events that failed").isGreaterThanOrEqualTo(FAILURES);
            assertThat(trial.db().count(failed, "%" + DOWN + "%"))
                    .as("events that the outage cost an attempt")
                    .isLessThan(Trial.EVENTS);
        }
    },

    TENANTS {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.bean(WebhookSecretResolver.class, (provider, tenant) -> List.of(App.SECRET));
        }

        /** During a pause, so that the events are claimed from the tenants' lanes, and none is handed over as it is stored. */
        @Override
        void submitEvents(Trial trial) {
            WebhookInbox inbox = trial.instance().inbox();
            inbox.pause(WebhookScope.provider("booqr"));
            NAMES.forEach(tenant -> inbox.submit(
                    Trial.submission(event -> tenantOf(event).equals(tenant)).tenant(tenant)));
            assertThat(trial.db().count("(select distinct lane from webhook_job) lanes"))
                    .as("lanes")
                    .isEqualTo(NAMES.size());
            inbox.resume(WebhookScope.provider("booqr"));
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.calls().all())
                    .isNotEmpty()
                    .allSatisfy(call -> assertThat(call.events())
                            .extracting(WebhookEvent::tenant)
                            .containsOnly(tenantOf(call.firstEvent())));
        }
    };

    static final String DOWN = "The service is down";

    private static final int FAILURES = 3;
    private static final List<String> NAMES = List.of("north", "east", "south", "west");

    /** An ordering key holds within a tenant, so all events of a key have the same. */
    private static String tenantOf(int event) {
        return NAMES.get(Trial.keyOf(event) % NAMES.size());
    }

    /** Brings the trial's events in, before its ending directs the rest. */
    void submitEvents(Trial trial) {
        trial.instance().inbox().submit(Trial.submission(event -> true));
    }
}
