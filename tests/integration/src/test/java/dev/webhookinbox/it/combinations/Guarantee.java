package dev.webhookinbox.it.combinations;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Waiting;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.jdbc.support.JdbcUtils;

/** What must hold after any trial, whatever its combination. */
record Guarantee(Trial trial) {

    void check() {
        trial.instances().forEach(this::thePoolIsWhole);
        noEventIsPending();
        theRowsBelongToOneCallOfEachDoneEvent();
        theEventsOfAKeyRanOneAtATime();
    }

    private void noEventIsPending() {
        assertThat(trial.events()).hasSize(Trial.EVENTS);
        assertThat(trial.events())
                .allSatisfy(event -> assertThat(event.status())
                        .as("the status of event %s", event.id())
                        .isEqualTo(trial.wasDiscarded(event.id()) ? WebhookStatus.IGNORED : WebhookStatus.DONE));
    }

    private void theRowsBelongToOneCallOfEachDoneEvent() {
        Map<Call, Long> committed = trial.calls().committedRows();
        List<String> faults = new ArrayList<>();
        for (WebhookSummary event : trial.events()) {
            List<Call> calls = committed.keySet().stream()
                    .filter(call -> call.eventIds().contains(event.id()))
                    .toList();
            if (calls.size() != (event.status() == WebhookStatus.DONE ? 1 : 0)) {
                faults.add("Event %s is %s with the rows of %s".formatted(event.id(), event.status(), calls));
            }
        }
        committed.forEach((call, rows) -> {
            if (!call.hasReturned() || rows != call.rows()) {
                faults.add("%d rows are committed of %s".formatted(rows, call));
            }
        });
        assertThat(faults).as("rows that are lost or too many").isEmpty();
    }

    /** Only calls that committed count, because a cancelled one may still be running when the next starts. */
    private void theEventsOfAKeyRanOneAtATime() {
        Map<Integer, List<Call>> byKey = trial.calls().committedRows().keySet().stream()
                .filter(call -> trial.combination().listener().isOrdered())
                .sorted(Comparator.comparingInt(Call::firstEvent))
                .collect(groupingBy(call -> Trial.keyOf(call.firstEvent())));
        for (List<Call> calls : byKey.values()) {
            for (int i = 1; i < calls.size(); i++) {
                assertThat(calls.get(i).beganAfter(calls.get(i - 1)))
                        .as("%s began after the end of %s", calls.get(i), calls.get(i - 1))
                        .isTrue();
            }
        }
    }

    private void thePoolIsWhole(App instance) {
        Pool pool = trial.combination().pool();
        Database database = trial.combination().database();
        DataSource dataSource = trial.combination().transactions().poolBehind(instance.bean(DataSource.class));
        Waiting.briefly().alias("no connection is borrowed").until(() -> pool.borrowed(dataSource), n -> n == 0);
        Waiting.briefly()
                .alias("no transaction is open")
                .pollInterval(Database.STATUS_INTERVAL)
                .until(() -> database.openTransactions(trial.db()), n -> n == 0);
        // HikariCP looks for a broken connection only among those that have been idle for half a second.
        Waiting.briefly()
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> everyPlaceHasACleanConnection(dataSource, pool, database));
    }

    private static void everyPlaceHasACleanConnection(DataSource dataSource, Pool pool, Database database) {
        List<Connection> all = new ArrayList<>();
        try {
            while (all.size() < Pool.SIZE) {
                Connection connection = dataSource.getConnection();
                all.add(connection);
                assertThat(connection.getAutoCommit()).as("auto-commit").isEqualTo(pool.autoCommit());
                assertThat(connection.getTransactionIsolation()).as("isolation").isEqualTo(pool.isolation(database));
            }
        } catch (SQLException e) {
            throw new AssertionError("The pool failed with " + all.size() + " connections borrowed: " + e, e);
        } finally {
            all.forEach(JdbcUtils::closeConnection);
        }
    }
}
