package dev.webhookinbox.store;

import java.util.List;
import java.util.Optional;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Lets the jobs that share an ordering key run one at a time, oldest event first.
 *
 * <p>They are claimed like any others. One whose turn has not come is parked, out of its lane's way. Whoever parks or
 * ends a job then wakes the next: both write before they look, so at least one sees what the other did.
 */
public final class KeyTurns {

    private static final String OLDER = """
            select event_seq from webhook_job
            where ordering_key = :key and state in %s and event_time <= :time
              and (event_time < :time or event_seq < :number or (event_seq = :number and listener < :listener))
            limit 1""".formatted(JobState.PENDING);

    private static final String FIRST_PARKED = """
            select %s from webhook_job j where ordering_key = ? and state = 'PARKED'
            order by ordering_key, state, event_time, event_seq, listener limit 1""".formatted(Job.COLUMNS);

    private static final String MOVING = """
            select 1 from webhook_job other
            where other.ordering_key = parked.ordering_key and other.state in ('READY', 'CLAIMED')""";

    private final Database database;
    private final String older;
    private final String firstParked;
    private final String stalledKeys;

    public KeyTurns(Database database) {
        this.database = database;
        this.older = database.dialect().byOrderingKey(OLDER);
        this.firstParked = database.dialect().byOrderingKey(FIRST_PARKED);
        this.stalledKeys =
                "select ordering_key from (select distinct ordering_key from webhook_job where state = 'PARKED') parked"
                        + " where not exists (" + database.dialect().byOrderingKey(MOVING) + ")";
    }

    /** Takes the job's key, or parks the job and returns false. */
    public boolean take(Job job, String key) {
        try {
            if (isNext(job, key)) {
                return update(job, "held_key = ordering_key") == 1;
            }
        } catch (DuplicateKeyException heldByAnother) {
            // Another instance took the key between the look and the update.
        }
        update(job, "state = 'PARKED', lease_id = null");
        return false;
    }

    /** Whether a newer event with the key has been handled. */
    public boolean isSuperseded(Job job, String key) {
        return exists(database.sql()
                .sql(
                        "select event_seq from webhook_job where ordering_key = ? and state = 'DONE' and event_time > ? limit 1")
                .params(key, job.event().time()));
    }

    /** Makes the key's first parked job ready, if its turn has come. */
    public Optional<DueJob> wakeNext(String key) {
        return database.sql()
                .sql(firstParked)
                .param(key)
                .query((row, index) -> Job.read(row, null))
                .optional()
                .filter(job -> isNext(job, key) && wake(job))
                .map(job -> new DueJob(job.lane(), job.listener(), job.dueAt()));
    }

    /** The keys whose jobs are all parked, because an instance died between ending one and waking the next. */
    public List<String> stalledKeys() {
        return database.sql()
                .sql(stalledKeys)
                .query((row, index) -> row.getString(1))
                .list();
    }

    private boolean isNext(Job job, String key) {
        return !exists(database.sql()
                        .sql("select event_seq from webhook_job where held_key = ?")
                        .param(key))
                && !exists(database.sql()
                        .sql(older)
                        .param("key", key)
                        .param("time", job.event().time())
                        .param("number", job.event().number())
                        .param("listener", job.listener()));
    }

    private boolean wake(Job job) {
        return database.statement(sql -> sql.sql(
                                "update webhook_job set state = 'READY' where event_seq = ? and listener = ? and state = 'PARKED'")
                        .params(job.event().number(), job.listener())
                        .update())
                == 1;
    }

    private int update(Job job, String assignments) {
        return database.statement(sql -> sql.sql("update webhook_job set " + assignments + " where " + Job.HELD)
                .params(job.held())
                .update());
    }

    private static boolean exists(JdbcClient.StatementSpec query) {
        return !query.query(Long.class).list().isEmpty();
    }
}
