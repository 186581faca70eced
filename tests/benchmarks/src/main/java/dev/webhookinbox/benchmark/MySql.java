package dev.webhookinbox.benchmark;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Server;

/** One durable MySQL server. */
final class MySql implements Site {

    private final Server server = new Server.MySql().started();
    private int databases;

    MySql() {
        server.create("settings").jdbc().execute("set global innodb_buffer_pool_size = 1073741824");
    }

    Db createDatabase() {
        return server.create("contender" + ++databases);
    }

    @Override
    public Contender<?> start(Setup setup, int warmUp) throws Exception {
        Db db = createDatabase();
        return Contender.start(new MySqlTables(db), db, setup, warmUp);
    }

    @Override
    public void close() {
        server.close();
    }
}
