package dev.webhookinbox.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DuplicateKeyException;

/**
 * Lets the jobs that share an ordering key run one at a time, oldest event first.
 *
 * <p>They are claimed like any others. One whose turn has not come is parked, out of its lane's way. Whoever parks or
 * ends a job then wakes the next: both write before they look, so at least one sees what the other did.
 */
public final class KeyTurns {

    private static final String OLDER = """
            (select event_seq from webhook_job
             where ordering_key = ? and state = ? and event_time <= ?
                and (event_time < ? or event_seq < ? or (event_seq = ? and listener < ?))
             limit 1)""";

    /** One probe for each pending state. A list of states would walk the key's whole history. */
    private static final List<JobState> PROBED = List.of(JobState.PARKED, JobState.READY, JobState.CLAIMED);

    private static final String IN_THE_WAY =
            "(select event_seq from webhook_job where held_key = ?)" + (" union all " + OLDER).repeat(PROBED.size());

    private static final String FIRST_PARKED = """
            select %s from webhook_job j where ordering_key = ? and state = 'PARKED'
            order by ordering_key, state, event_time, event_seq, listener limit 1""".formatted(Job.COLUMNS);

    private static final String STALLED_KEYS = """
            select ordering_key from (select distinct ordering_key from webhook_job where %s and state = 'PARKED') parked
            where not exists (
                select 1 from webhook_job other
                where other.ordering_key = parked.ordering_key and other.state in ('READY', 'CLAIMED'))""".formatted(JobState.BY_QUEUE_INDEX);

    private final Database database;

    public KeyTurns(Database database) {
        this.database = database;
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
        return exists(
                "select event_seq from webhook_job where ordering_key = ? and state = 'DONE' and event_time > ? limit 1",
                key,
                job.event().time());
    }

    /** Makes the key's first parked job ready, if its turn has come. */
    public Optional<DueJob> wakeNext(String key) {
        return database
                .dialect()
                .inIndexOrder(database, FIRST_PARKED, List.of(key), (row, index) -> Job.read(row, null))
                .stream()
                .findFirst()
                .filter(job -> isNext(job, key) && wake(job))
                .map(job -> new DueJob(job.lane(), job.listener(), job.dueAt()));
    }

    /** The keys whose jobs are all parked, because an instance died between ending one and waking the next. */
    public List<String> stalledKeys() {
        return database.sql()
                .sql(STALLED_KEYS)
                .query((row, index) -> row.getString(1))
                .list();
    }

    private boolean isNext(Job job, String key) {
        EventRef event = job.event();
        List<Object> values = new ArrayList<>(List.of(key));
        for (JobState state : PROBED) {
            values.addAll(List.of(
                    key, state.name(), event.time(), event.time(), event.number(), event.number(), job.listener()));
        }
        return !exists(IN_THE_WAY, values.toArray());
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

    private boolean exists(String query, Object... values) {
        return !database.dialect()
                .inIndexOrder(database, query, List.of(values), (row, index) -> row.getLong(1))
                .isEmpty();
    }
}
