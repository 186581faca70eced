package dev.webhookinbox.jdbc;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.SqlArrayValue;

/** PostgreSQL, where storing a group of events and claiming a batch are one statement each. */
final class PostgresDialect implements Dialect {

    private static final long SCHEMA_LOCK = 0x7765_6268_6f6f_6b73L; // "webhooks"

    private static final String WALK_INDEXES = """
            select set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true),
                set_config('enable_bitmapscan', 'off', true);
            """;

    private static final String INSERT = """
            with stored as (
                insert into webhook_event (
                    event_key, provider, tenant, event_id, event_type, occurred_at, received_at, trace, headers, body)
                select * from unnest(
                    ?::text[], ?::text[], ?::text[], ?::text[], ?::text[],
                    ?::int8[], ?::int8[], ?::text[], ?::text[], ?::bytea[])
                on conflict (event_key) do nothing
                returning seq, event_key, provider
            ), jobs as (
                insert into webhook_job (
                    event_seq, provider, listener, state, lane, lease_id, due_at, event_size, event_time, ordering_key)
                select seq, provider, listener, state, lane, lease_id, due_at, event_size, event_time, ordering_key
                from stored join unnest(
                    ?::text[], ?::text[], ?::text[], ?::text[], ?::int8[], ?::int8[], ?::int4[], ?::int8[], ?::text[]
                ) as job (event_key, listener, state, lane, lease_id, due_at, event_size, event_time, ordering_key)
                on job.event_key = stored.event_key
            )
            select event_key, seq from stored""";

    /** The row addresses and the "offset 0" leave the planner no join to get wrong. */
    private static final String CLAIM =
            """
            with j as (
                update webhook_job set state = 'CLAIMED', lease_id = ?
                where ctid = any(array(select ctid %s))
                returning *
            )
            select %s, %s from j
            left join lateral (
                select * from webhook_event where seq = j.event_seq and j.event_size <= %d offset 0
            ) e on true""".formatted(Claim.CANDIDATES, Job.COLUMNS, StoredEvent.COLUMNS, EventRef.PREFETCH_SIZE);

    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public String schemaQuery() {
        return """
                select coalesce(
                    (select nspname from pg_class join pg_namespace n on n.oid = relnamespace
                     where pg_class.oid = to_regclass('webhook_schema')),
                    current_schema())""";
    }

    @Override
    public boolean isDenied(SQLException failure) {
        return "42501".equals(failure.getSQLState());
    }

    @Override
    public String nowQuery() {
        return "select (extract(epoch from clock_timestamp()) * 1000000)::int8";
    }

    @Override
    public void exclusively(JdbcClient sql, Runnable work) {
        sql.sql("select pg_advisory_xact_lock(?)").param(SCHEMA_LOCK).query().listOfRows();
        work.run();
    }

    @Override
    public Map<String, Long> insert(Database database, List<EventRow> rows) {
        List<JobRow> jobs = rows.stream()
                .flatMap(row -> row.jobs().stream().map(job -> new JobRow(row, job)))
                .toList();
        List<SqlArrayValue> columns = List.of(
                text(rows, EventRow::key),
                text(rows, row -> row.content().provider()),
                text(rows, row -> row.content().tenant()),
                text(rows, row -> row.content().id()),
                text(rows, row -> row.content().type()),
                int8(rows, row -> row.content().occurredAt()),
                int8(rows, row -> row.content().receivedAt()),
                text(rows, row -> row.content().trace()),
                text(rows, row -> row.content().headers()),
                array(
                        "bytea",
                        new byte[rows.size()][],
                        rows,
                        row -> row.content().body()),
                text(jobs, job -> job.event().key()),
                text(jobs, job -> job.placement().listener()),
                text(jobs, job -> job.placement().state().name()),
                text(jobs, job -> job.placement().lane()),
                int8(jobs, job -> job.placement().leaseId()),
                int8(jobs, job -> job.event().dueAt()),
                array("int4", new Integer[jobs.size()], jobs, job -> job.event().size()),
                int8(jobs, job -> job.event().time()),
                text(jobs, job -> job.event().orderingKey()));
        return database.statement(sql -> sql.sql(INSERT).params(columns).query(PortableStatements::numbersByKey));
    }

    @Override
    public List<Job> claim(Database database, Claim claim, long leaseId) {
        List<Object> values =
                Stream.concat(Stream.of(leaseId), claim.values().stream()).toList();
        return inIndexOrder(database, CLAIM, values, (row, index) -> Job.readWithContent(row)).stream()
                .sorted(Comparator.comparingLong(Job::dueAt)
                        .thenComparingLong(job -> job.event().number()))
                .toList();
    }

    /**
     * Statistics say that a queue is empty until well after a burst has filled it, and the planner would then scan or
     * sort the whole backlog for each claim. The settings travel with the query, and end with its transaction.
     */
    @Override
    public <T> List<T> inIndexOrder(Database database, String query, List<Object> values, RowMapper<T> rows) {
        return database.statement(sql -> database.prepared(WALK_INDEXES + query, statement -> {
            new ArgumentPreparedStatementSetter(values.toArray()).setValues(statement);
            statement.execute();
            statement.getMoreResults();
            return new RowMapperResultSetExtractor<>(rows).extractData(statement.getResultSet());
        }));
    }

    /** With no row the division fails, and the server skips the commit. */
    @Override
    public String updateAndCommit(String update) {
        return "with changed as (" + update + " returning 1) select 1 / count(*) as claim_held from changed; commit";
    }

    private static <R> SqlArrayValue text(List<R> rows, Column<R> column) {
        return array("text", new String[rows.size()], rows, column);
    }

    private static <R> SqlArrayValue int8(List<R> rows, Column<R> column) {
        return array("int8", new Long[rows.size()], rows, column);
    }

    /** The driver sends an array in binary only if its Java type matches. */
    private static <R> SqlArrayValue array(String type, @Nullable Object[] values, List<R> rows, Column<R> column) {
        Arrays.setAll(values, index -> column.of(rows.get(index)));
        return new SqlArrayValue(type, values);
    }

    private interface Column<R> {
        @Nullable
        Object of(R row);
    }

    private record JobRow(EventRow event, Placement placement) {}
}
