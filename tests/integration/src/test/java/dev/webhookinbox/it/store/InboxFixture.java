package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Two instances on one database, with quick retries and a provider whose events are ordered. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InboxFixture {

    @Parameter
    Engine engine;

    Db db;
    App app;
    App peer;
    Script script;
    Sender sender;

    @BeforeParameterizedClassInvocation
    void startTwoInstances() {
        db = engine.create().withEffects();
        script = new Script(new JdbcTemplate(new CurrentTransaction(db)));
        app = settings().bean(Script.class, script).start();
        peer = settings().bean(Script.class, script).start();
        sender = app.sender();
    }

    App.Builder settings() {
        return App.with()
                .on(db)
                .set(
                        "webhooks.retry.max-attempts=3",
                        "webhooks.retry.initial-delay=30ms",
                        "webhooks.ack-timeout=20s",
                        "webhooks.providers.second.preset=booqr",
                        "webhooks.providers.second.secret=" + App.SECRET,
                        "webhooks.providers.second.ordering.key={/key}",
                        "webhooks.providers.batched.preset=booqr",
                        "webhooks.providers.batched.secret=" + App.SECRET,
                        "webhooks.providers.batched.event.batch=/*");
    }

    @AfterEach
    void emptyTheInbox() {
        script.reset();
        app.inbox().retryAll(WebhookQuery.all());
        app.awaitNothingPending();
        Stream.of("webhook_job", "webhook_attempt", "webhook_event", "effect")
                .forEach(table -> db.jdbc().update("delete from " + table));
        script.reset();
    }

    @AfterParameterizedClassInvocation
    void stop() {
        app.close();
        peer.close();
    }

    Sender either(int number) {
        return number % 2 == 0 ? sender : peer.sender();
    }

    void deliverOrdered(Sender to, String id, String type, String key, int second) {
        String body = "{\"id\":\"%s\",\"type\":\"%s\",\"key\":\"%s\",\"created_at\":%d}"
                .formatted(id, type, key, 1_700_000_000 + second);
        assertThat(to.signed("/webhooks/second", App.SECRET, body).statusCode()).isEqualTo(200);
    }

    /** Lets one script serve both instances: it writes on the connection of whichever transaction it is in. */
    private static final class CurrentTransaction extends DriverManagerDataSource {

        CurrentTransaction(Db db) {
            super(db.url(), db.user(), "");
        }

        @Override
        public Connection getConnection() throws SQLException {
            for (Object resource :
                    TransactionSynchronizationManager.getResourceMap().values()) {
                if (resource instanceof ConnectionHolder holder) {
                    return new SingleConnectionDataSource(holder.getConnection(), true).getConnection();
                }
            }
            return super.getConnection();
        }
    }
}
