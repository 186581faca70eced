package dev.webhookinbox.benchmark;

import java.util.List;
import org.springframework.util.Assert;

/** Runs the parts that its argument lists, or {@code all}. */
public final class Benchmark {

    private static final List<String> PARTS = List.of(
            "compare",
            "release",
            "distant",
            "connections",
            "mysql",
            "shared",
            "keys",
            "tenants",
            "quiet",
            "stored",
            "backlog",
            "ordered",
            "young",
            "views");

    private static final Size BESIDE_OTHERS = new Size(5, 20_000, 90_000);
    private static final Size BESIDE_ITSELF = new Size(3, 20_000, 90_000);
    private static final Size BESIDE_A_BACKLOG = new Size(3, QuietTenants.USUAL_BACKLOG, 90_000);

    private Benchmark() {}

    public static void main(String[] args) throws Exception {
        Options options = new Options(args, List.of("rounds", "events", "warm-up"));
        List<String> named = options.list("all");
        List<String> parts = named.equals(List.of("all")) ? PARTS : named;
        for (String part : parts) {
            Assert.isTrue(PARTS.contains(part), () -> "'" + part + "' is none of " + PARTS + " or all");
        }
        for (String part : parts) {
            run(part, options);
        }
    }

    private static void run(String part, Options options) throws Exception {
        Comparisons comparisons = new Comparisons(BESIDE_OTHERS.changedBy(options));
        Growth growth = new Growth(BESIDE_ITSELF.changedBy(options));
        switch (part) {
            case "compare" -> comparisons.onPostgres();
            case "release" -> comparisons.withFirstRelease(System.getProperty("releases", ""));
            case "distant" -> comparisons.onDistantPostgres();
            case "connections" -> comparisons.withMoreConnections();
            case "mysql" -> comparisons.onMySql();
            case "shared" -> comparisons.withSharedTransactions();
            case "keys" -> comparisons.withAKeyForEachEvent();
            case "tenants" -> comparisons.withManyTenants();
            case "quiet" -> new Comparisons(BESIDE_A_BACKLOG.changedBy(options)).withQuietTenants();
            case "stored" -> growth.stored();
            case "backlog" -> growth.backlog();
            case "ordered" -> growth.ordered();
            case "young" -> growth.young();
            case "views" -> {
                try (Postgres postgres = new Postgres()) {
                    ViewTimes.measure("PostgreSQL", postgres.createDatabase());
                }
                try (MySql mysql = new MySql()) {
                    ViewTimes.measure("MySQL", mysql.createDatabase());
                }
            }
            default -> throw new IllegalStateException("Nothing runs the part " + part);
        }
    }
}
