package dev.webhookinbox.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Causes;
import dev.webhookinbox.admin.EventSearch;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.admin.UnheardTypes;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.schema.SchemaMigrator;
import dev.webhookinbox.queue.JobQueue;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

/** Times the queries behind the dashboard, without the cache that the endpoint puts in front of them, in a large inbox in trouble. */
final class ViewTimes {

    private static final int EVENTS = 1_000_000;
    private static final int RUNS = 15;
    private static final double TARGET_MILLIS = 1000;

    /** Of every 100 events, 1 is dead, 1 waits for a retry and 10 have no listener. The newest 50,000 are pending. */
    private static final String JOBS = """
            insert into webhook_job (event_seq, listener, state, lane, due_at, attempts, provider, event_size, event_time)
            select seq,
                case when event_type like 'door%' then '' else concat('listener', mod(seq, 7)) end,
                case when event_type like 'door%' then 'IGNORED' when mod(seq, 100) = 0 then 'DEAD'
                    when mod(seq, 100) = 1 or seq > 950000 then 'READY' else 'DONE' end,
                case when event_type like 'door%' then 'route' else concat('lane', mod(seq, 7)) end,
                received_at, case when mod(seq, 100) < 2 then 3 else 0 end, provider, 570, received_at
            from webhook_event""";

    private ViewTimes() {}

    static void measure(String name, Db db) {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(db.url());
            pool.setUsername(db.user());
            Database database = new Database(pool, "webhook_", null);
            new SchemaMigrator(database).migrate();
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            fill(jdbc, database);
            jdbc.execute(
                    db.url().startsWith("jdbc:postgresql:")
                            ? "vacuum analyze"
                            : "analyze table webhook_event, webhook_job, webhook_attempt");
            System.out.printf("%nMilliseconds on %,d events, %s: median (highest) of %d runs%n", EVENTS, name, RUNS);
            measure(database);
        }
    }

    private static void fill(JdbcTemplate jdbc, Database database) {
        jdbc.execute("create table thousand (n int primary key)");
        jdbc.batchUpdate(
                "insert into thousand values (?)",
                IntStream.range(0, 1000).mapToObj(n -> new Object[] {n}).toList());
        jdbc.update(
                """
                insert into webhook_event (seq, event_key, provider, tenant, event_id, event_type, received_at, headers, body)
                select n, lpad(concat(n), 33, '0'), case when n <= 1000 then 'quiet' else 'booqr' end,
                    concat('shop', mod(n, 9973)), concat('evt_', n),
                    case when mod(n, 10) = 5 then concat('door.', mod(n, 3)) else 'booking.confirmed' end, ? + n * ?, repeat('h', 170), ?
                from (select a.n * 1000 + b.n + 1 as n from thousand a, thousand b) numbers order by n""",
                database.clock().now() - EVENTS * 2_500_000L,
                2_500_000L,
                Requests.body("0".repeat(36)).getBytes(UTF_8));
        jdbc.update(JOBS);
        jdbc.update("""
                insert into webhook_attempt (event_seq, listener, attempt, finished_at, error)
                select event_seq, listener, n, due_at + n, concat('com.example.Failure', mod(event_seq, 3), ': order ', event_seq, ?)
                from webhook_job, thousand where attempts = 3 and n between 1 and 3""", "\n\tat com.example.Orders.confirm(Orders.java:42)".repeat(24));
    }

    private static void measure(Database database) {
        JobQueue queue = new JobQueue(database, null);
        Statistics statistics = new Statistics(database);
        Causes causes = new Causes(database, queue);
        UnheardTypes unheard = new UnheardTypes(database, queue);
        Function<WebhookQuery, EventSearch.Page> find =
                query -> new EventSearch(database).find(query, 26, EventSearch.TIME_OF_A_REQUEST);
        WebhookQuery all = WebhookQuery.all();
        Assert.state(
                causes.report().failed() == 20_000 && unheard.report().types().size() == 3,
                "The inbox is not as it was filled");

        time("causes", causes::report);
        time("listeners", statistics::work);
        time("tenants", () -> statistics.largestTenantBacklogs().get(0));
        time("types with no listener", unheard::report);
        time(
                "a quiet provider's last event",
                () -> statistics.lastEvent("quiet").orElseThrow());
        time("absent text", () -> find.apply(all.text("order-4711")));
        time(
                "absent text among the dead",
                () -> find.apply(all.text("order-4711").status(WebhookStatus.DEAD)));
        time(
                "absent text among the done",
                () -> find.apply(all.text("order-4711").status(WebhookStatus.DONE)));
        time("newest page", () -> find.apply(all));
        time("dead events", () -> find.apply(all.status(WebhookStatus.DEAD)));
        time("by id", () -> find.apply(all.id("evt_none")));
        time("backlog", statistics::backlog);
        time("an hour's traffic", () -> statistics.traffic(Duration.ofMinutes(1), 60));
        time("totals", statistics::totals);
        System.out.printf(
                "  One request searches %,d events.%n",
                EVENTS
                        - requireNonNull(find.apply(all.text("order-4711")).searchedTo())
                                .number()
                        + 1);
    }

    /** The later runs are after the driver has switched to a prepared plan. */
    private static void time(String name, Supplier<Object> query) {
        double[] millis = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long start = System.nanoTime();
            requireNonNull(query.get());
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(
                "  %-32s %7.1f (%.1f)%s%n",
                name, millis[RUNS / 2], millis[RUNS - 1], millis[RUNS - 1] < TARGET_MILLIS ? "" : " MISSED");
    }
}
