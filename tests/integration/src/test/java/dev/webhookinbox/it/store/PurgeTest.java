package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A row that the database refuses to change holds up no other. */
@ParameterizedClass
@OnEachEngine
@ExtendWith(OutputCaptureExtension.class)
class PurgeTest {

    /** More than one batch. */
    private static final int ROWS = 510;

    private static final Duration RETENTION = Duration.ofDays(1);

    @Parameter
    Engine engine;

    private SingleConnectionDataSource connection;
    private JdbcTemplate jdbc;
    private Purge purge;

    @BeforeEach
    void fillHistory() {
        Db db = engine.create();
        connection = new SingleConnectionDataSource(db.url(), db.user(), "", true);
        jdbc = new JdbcTemplate(connection);
        Database database = new Database(connection, "webhook_", null);
        new SchemaMigrator(database).migrate();
        purge = new Purge(database);
        database.transaction(sql -> {
            database.insert(
                    "insert into webhook_event (event_key, provider, event_id, event_type, received_at, body)",
                    IntStream.rangeClosed(1, ROWS)
                            .mapToObj(n -> List.of("key" + n, "booqr", "id" + n, "x", n, new byte[1]))
                            .toList());
            return true;
        });
        jdbc.update("""
                insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time)
                select seq, 'first', 'DONE', 'lane', 0, provider, 1, 0 from webhook_event""");
        jdbc.update("""
                insert into webhook_attempt (event_seq, listener, attempt, finished_at, error)
                select seq, 'first', 1, 0, concat('error ', seq) from webhook_event""");
        jdbc.update(
                "insert into webhook_nonce (nonce_key, event_key, expires_at) select event_key, event_key, 0 from webhook_event");
    }

    @AfterEach
    void disconnect() {
        connection.destroy();
    }

    private List<Long> numbers(String query) {
        return jdbc.queryForList(query, Long.class);
    }

    @Test
    void anEventThatCannotBeDeletedStaysWholeAndGoesLater(CapturedOutput output) {
        jdbc.execute("create table pin (seq bigint, foreign key (seq) references webhook_event (seq))");
        jdbc.update("insert into pin values (2)");

        assertThat(purge.deleteOlderThan(RETENTION, () -> true)).isEqualTo(ROWS - 1);

        assertThat(numbers("select seq from webhook_event")).containsExactly(2L);
        assertThat(numbers("select event_seq from webhook_job")).containsExactly(2L);
        assertThat(numbers("select event_seq from webhook_attempt")).containsExactly(2L);
        assertThat(output).containsOnlyOnce("Cannot delete webhook 2,");

        jdbc.update("delete from pin");
        assertThat(purge.deleteOlderThan(RETENTION, () -> true)).isOne();
    }

    @Test
    void anEventThatCannotBeErasedStaysWholeAndIsErasedLater(CapturedOutput output) {
        // MySQL 8.0.15 ignores check constraints, so a unique index refuses the erased text for this one event.
        jdbc.execute("alter table webhook_attempt add pin integer");
        jdbc.execute("create unique index pinned on webhook_attempt (pin, error%s)"
                .formatted(engine == Engine.MYSQL || engine == Engine.MARIADB ? "(20)" : ""));
        jdbc.update("update webhook_attempt set pin = 1 where event_seq = 2");
        jdbc.update("""
                insert into webhook_attempt (event_seq, listener, attempt, finished_at, error, pin)
                values (9999, 'first', 1, 0, '(erased)', 1)""");

        assertThat(purge.erasePayloadsOlderThan(RETENTION, () -> true)).isEqualTo(ROWS - 1);

        assertThat(numbers("select seq from webhook_event where body is not null"))
                .containsExactly(2L);
        assertThat(output).containsOnlyOnce("Cannot erase the payload of webhook 2,");

        jdbc.update("update webhook_attempt set pin = null");
        assertThat(purge.erasePayloadsOlderThan(RETENTION, () -> true)).isOne();
        assertThat(numbers("select seq from webhook_attempt where error <> '(erased)'"))
                .isEmpty();
    }

    @Test
    void aNonceThatCannotBeDeletedStaysAlone() {
        jdbc.execute("create table pin as select nonce_key from webhook_nonce where nonce_key = 'key1'");
        jdbc.execute("alter table pin add foreign key (nonce_key) references webhook_nonce (nonce_key)");

        purge.deleteExpiredNonces(() -> true);

        assertThat(jdbc.queryForList("select nonce_key from webhook_nonce", String.class))
                .containsExactly("key1");
    }

    @Test
    void aFailureThatIsNoRowsFaultEndsTheRun(CapturedOutput output) {
        jdbc.execute("drop table webhook_attempt");

        assertThatThrownBy(() -> purge.deleteOlderThan(RETENTION, () -> true)).isInstanceOf(DataAccessException.class);

        assertThat(numbers("select event_seq from webhook_job")).hasSize(ROWS);
        assertThat(output).doesNotContain("Cannot delete webhook");
    }
}
