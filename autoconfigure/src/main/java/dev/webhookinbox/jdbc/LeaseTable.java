package dev.webhookinbox.jdbc;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The leases of all instances, and the return of jobs whose lease has ended. */
public final class LeaseTable {

    private static final int BATCH = 500;
    private static final String END = "delete from webhook_lease where id = ?";

    private static final String RELEASE = "update webhook_job set state = 'READY', lease_id = null, held_key = null";

    private final Database database;

    public LeaseTable(Database database) {
        this.database = database;
    }

    /** Creates or renews a lease. */
    public void extend(long leaseId, long expiresAt) {
        database.transaction(sql -> {
            int renewed = sql.sql("update webhook_lease set expires_at = ? where id = ?")
                    .params(expiresAt, leaseId)
                    .update();
            return renewed == 1
                    ? renewed
                    : sql.sql("insert into webhook_lease (id, expires_at) values (?, ?)")
                            .params(leaseId, expiresAt)
                            .update();
        });
    }

    public void end(long leaseId) {
        database.statement(sql -> sql.sql(END).param(leaseId).update());
    }

    /** Forgets the leases that expired before a time, but does not wait for one whose stalled holder locks it. */
    public void endExpired(long before) {
        List<Long> expired = database.sql()
                .sql("select id from webhook_lease where expires_at < ?")
                .param(before)
                .query((row, index) -> row.getLong(1))
                .list();
        for (long id : expired) {
            database.transaction(sql -> sql.sql(
                            "select id from webhook_lease where id = ? and expires_at < ? for update skip locked")
                    .params(id, before)
                    .query(Long.class)
                    .optional()
                    .map(locked -> sql.sql(END).param(locked).update()));
        }
    }

    /** Puts back the jobs that are claimed under a lease of ours but that we are not working on. */
    public int releaseAllBut(long leaseId, Collection<Job> kept) {
        List<Job> unwanted = claimed("j.lease_id = ?", leaseId).stream()
                .filter(job -> kept.stream().noneMatch(job::isSameAs))
                .toList();
        return release(unwanted, job -> List.of(job.lane(), 0));
    }

    /** Puts back the jobs of instances that have died or stalled. From its second crash on, a job is a suspect. */
    public int takeOverExpired(long now) {
        List<Job> abandoned = claimed(
                "not exists (select 1 from webhook_lease l where l.id = j.lease_id and l.expires_at >= ?)", now);
        return release(abandoned, job -> List.of(job.takeovers() > 0 ? Lanes.SUSPECT : job.lane(), 1));
    }

    private List<Job> claimed(String condition, long value) {
        return database.sql()
                .sql("select " + Job.COLUMNS + " from webhook_job j where " + JobState.BY_QUEUE_INDEX
                        + " and j.state = 'CLAIMED' and " + condition)
                .param(value)
                .query((row, index) -> Job.read(row, null))
                .list();
    }

    private int release(List<Job> jobs, Function<Job, List<Object>> laneAndTakeover) {
        int released = 0;
        for (int from = 0; from < jobs.size(); from += BATCH) {
            List<Job> batch = jobs.subList(from, Math.min(from + BATCH, jobs.size()));
            released += database.transaction(sql -> batch.stream()
                    .filter(job -> lock(sql, job))
                    .mapToInt(job -> sql.sql(RELEASE + ", lane = ?, takeovers = takeovers + ? where " + Job.HELD)
                            .params(laneAndTakeover.apply(job))
                            .params(job.held())
                            .update())
                    .sum());
        }
        return released;
    }

    /** An instance that stalled just before its commit still locks the row. Waiting for it would stall this one too. */
    private static boolean lock(JdbcClient sql, Job job) {
        return sql.sql("select event_seq from webhook_job where " + Job.HELD + " for update skip locked")
                .params(job.held())
                .query(Long.class)
                .optional()
                .isPresent();
    }
}
