package dev.webhookinbox.jdbc.pool;

import java.sql.Connection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/** What {@link Driver} and {@link Pools} reach by reflection, for a native image. */
public final class JdbcRuntimeHints implements RuntimeHintsRegistrar {

    private static final List<String> CALLED = List.of(
            "org.postgresql.PGConnection",
            "com.mysql.cj.jdbc.JdbcConnection",
            "com.mysql.cj.MysqlConnection",
            "org.mariadb.jdbc.Connection",
            "org.h2.jdbc.JdbcConnection",
            "org.h2.engine.SessionLocal",
            "org.h2.engine.SessionRemote",
            "org.apache.tomcat.jdbc.pool.PooledConnection");

    private static final Map<String, String> FIELDS = Map.of(
            "org.mariadb.jdbc.Connection", "lock",
            "org.mariadb.jdbc.client.impl.StandardClient", "socket",
            "com.zaxxer.hikari.pool.ProxyConnection", "poolEntry",
            "com.zaxxer.hikari.pool.PoolEntry", "evict");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        hints.proxies().registerJdkProxy(Connection.class);
        CALLED.forEach(type ->
                hints.reflection().registerTypeIfPresent(classLoader, type, MemberCategory.INVOKE_PUBLIC_METHODS));
        FIELDS.forEach((type, field) ->
                hints.reflection().registerTypeIfPresent(classLoader, type, hint -> hint.withField(field)));
    }
}
