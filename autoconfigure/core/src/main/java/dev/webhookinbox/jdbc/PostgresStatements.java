package dev.webhookinbox.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.SqlArrayValue;

/** PostgreSQL's compound statements. */
final class PostgresStatements implements CompoundStatements {

    /** The row addresses and the "offset 0" leave the planner no join to get wrong. */
    private static final String CHANGE_JOBS = """
            with j as (
                update webhook_job set ?
                where ctid = any(array(select ctid from webhook_job where ? for update skip locked))
                returning *
            )
            select %s from j left join lateral (select * from webhook_event e where %s offset 0) e on true""";

    private static final String MISCOUNT = "The webhook job is no longer claimed by this instance";

    /**
     * A plan that was made while the table was tiny would go on scanning it, so the planner gets a setting, which is undone
     * at once. The cast fails unless the count is right, which also stops a commit that was sent along.
     */
    private static final String UPDATE_EXACTLY = """
            set local enable_seqscan = off;
            with done as (? returning 1)
            select cast(case when count(*) = ? then '0' else '%s' end as integer), set_config('enable_seqscan', null, true)
            from done""".formatted(MISCOUNT);

    private static final String UPDATE_EXACTLY_AND_COMMIT = UPDATE_EXACTLY + "; commit";

    private static final String INSERT_EVENTS = """
            with stored as (
                %s
                select * from ?
                on conflict (event_key) do nothing
                returning seq, event_key, provider
            ), jobs as (
                insert into webhook_job (event_seq, provider, listener, state, lane, due_at, event_size, event_time, ordering_key,
                    lease_id, finished_at)
                select seq, provider, listener, state, lane, due_at, event_size, event_time, ordering_key,
                    case when state = 'CLAIMED' then ? end, case when state = 'CLAIMED' then ? end
                from stored join ? as job (event_key, listener, state, lane, due_at, event_size, event_time, ordering_key)
                    on job.event_key = stored.event_key
            )
            select event_key, seq, exists (select 1 from webhook_pause) from stored""".formatted(StoredEvent.INSERT);

    @Override
    public Sql changeJobs(Sql candidates, Sql assignments, String columns, String join) {
        return Sql.of(CHANGE_JOBS.formatted(columns, join), assignments, candidates);
    }

    @Override
    public Sql updateExactly(Sql update, int rows, boolean commit) {
        // A count of one is written out, so that this form has only the update's own values.
        Object count = rows == 1 ? Sql.of("1") : rows;
        return Sql.of(commit ? UPDATE_EXACTLY_AND_COMMIT : UPDATE_EXACTLY, update, count);
    }

    @Override
    public boolean isMiscount(SQLException failure) {
        return "22P02".equals(failure.getSQLState())
                && String.valueOf(failure.getMessage()).contains(MISCOUNT);
    }

    @Override
    public Sql insertEvents(List<List<?>> events, List<List<?>> jobs, long leaseId, long token) {
        return Sql.of(
                INSERT_EVENTS,
                table(events, "text", "text", "text", "text", "text", "int8", "int8", "text", "text", "bytea"),
                leaseId,
                token,
                table(jobs, "text", "text", "text", "text", "int8", "int4", "int8", "text"));
    }

    /** An array for each column keeps it one statement, with one plan, for any number of rows. */
    private static Sql table(List<List<?>> rows, String... types) {
        StringJoiner text = new StringJoiner(", ", "unnest(", ")");
        List<Object> columns = new ArrayList<>();
        for (String type : types) {
            int column = columns.size();
            // The driver sends an array in binary only if its Java type matches.
            @Nullable
            Object[] values = switch (type) {
                case "int4" -> new Integer[rows.size()];
                case "int8" -> new Long[rows.size()];
                case "bytea" -> new byte[rows.size()][];
                default -> new String[rows.size()];
            };
            Arrays.setAll(values, row -> rows.get(row).get(column));
            text.add("?::" + type + "[]");
            columns.add(new SqlArrayValue(type, values));
        }
        return new Sql(text.toString(), columns);
    }
}
