package dev.webhookinbox.queue.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;

@ParameterizedClass
@OnEachEngine
@Tag("slow")
class OrderingRepositoryTest {

    private static final Lane LANE = Lane.of("stripe", "mailer");

    private final Database database;
    private final OrderingRepository repository;
    private long events;

    OrderingRepositoryTest(Engine engine) {
        database = new Database(engine.create().jdbc().getDataSource(), "webhook_", null);
        repository = new OrderingRepository(database);
        new SchemaMigrator(database).migrate();
    }

    @Test
    void aJobThatHasLostItsListenerSinceItWasReadIsNotClaimed() {
        add("key", JobState.PARKED, 1);
        List<Job> read = repository.pending("key", null, 5).jobs();
        assertThat(new LaneRepository(database).reroute(LANE, 10)).isOne();

        assertThat(repository.claim(read, 1, 1)).isEmpty();
    }

    @Test
    void theLastClaimedJobOfEachKeyHoldsIt() {
        add("a", JobState.PARKED, 2, 1);
        add("b", JobState.PARKED, 1);
        List<Job> jobs = repository.pending(List.of("a", "b"), 1, 5).values().stream()
                .flatMap(pending -> pending.jobs().stream())
                .toList();

        assertThat(repository.claim(jobs, 1, 1)).hasSize(3);

        assertThat(database.query(
                        Sql.of("select event_seq from webhook_job where held_key is not null"),
                        (row, index) -> row.getLong(1)))
                .containsExactlyInAnyOrder(1L, 3L);
        assertThat(repository.pending(List.of("a", "b"), 1, 5).values())
                .hasSize(2)
                .allMatch(OrderingRepository.Pending::held);
    }

    @Test
    void readingManyKeysLeavesOutThoseOfWhichItHasNotSeenEnough() {
        add("late", JobState.DONE, 7, 30);
        add("late", JobState.PARKED, 20);
        add("older", JobState.READY, 5);
        add("older", JobState.PARKED, 20);
        add("long", JobState.PARKED, LongStream.range(20, 60).toArray());

        Map<String, OrderingRepository.Pending> pending = repository.pending(List.of("late", "older"), 20, 5);

        assertThat(pending).containsOnlyKeys("late");
        assertThat(pending.get("late").newestDone()).isEqualTo(30);
        assertThat(repository.pending(List.of("late", "long"), 20, 5)).isEmpty();
    }

    private void add(String key, JobState state, long... times) {
        for (long time : times) {
            NewJob job = new NewJob("mailer", LANE, state);
            database.insert(NewJob.INSERT, List.of(job.values(new EventRef(++events, "stripe", 1, time, key), 0)));
        }
    }
}
