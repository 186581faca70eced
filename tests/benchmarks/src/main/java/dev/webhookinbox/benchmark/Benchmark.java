package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Server;

/** Runs the parts that its argument lists, or {@code all}. */
public final class Benchmark {

    private static final String PARTS = "compare,distant,connections,mysql,stored,backlog,ordered,young,views";

    private Benchmark() {}

    public static void main(String[] args) throws Exception {
        String parts = args.length == 0 || args[0].equals("all") ? PARTS : args[0];
        try (Postgres postgres = new Postgres()) {
            for (String part : parts.split(",", -1)) {
                run(part, postgres);
            }
        }
    }

    private static void run(String part, Postgres postgres) throws Exception {
        switch (part) {
            case "compare" -> new Comparisons(postgres).onPostgres();
            case "distant" -> new Comparisons(postgres).onDistantPostgres();
            case "connections" -> new Comparisons(postgres).withMoreConnections();
            case "mysql" -> {
                try (Server mysql = startMySql()) {
                    Comparisons.onMySql(mysql);
                }
            }
            case "stored" -> new Growth(postgres).stored();
            case "backlog" -> new Growth(postgres).backlog();
            case "ordered" -> new Growth(postgres).ordered();
            case "young" -> new Growth(postgres).young();
            case "views" -> {
                ViewTimes.measure("PostgreSQL", postgres.createDatabase());
                try (Server mysql = startMySql()) {
                    ViewTimes.measure("MySQL", mysql.create("views"));
                }
            }
            default -> throw new IllegalArgumentException("'" + part + "' is none of " + PARTS + " or all");
        }
    }

    private static Server startMySql() {
        Server mysql = new Server.MySql().started();
        mysql.create("settings").jdbc().execute("set global innodb_buffer_pool_size = 1073741824");
        return mysql;
    }
}
