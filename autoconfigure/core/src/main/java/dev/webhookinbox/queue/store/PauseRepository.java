package dev.webhookinbox.queue.store;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/** What is paused. Every claim has {@link #NOT_PAUSED} in its condition, so a pause holds on all instances at once. */
public final class PauseRepository {

    /** A condition on a row of {@code webhook_job}. */
    static final String NOT_PAUSED = """
            provider not in (select name from webhook_pause where kind = 'PROVIDER')
            and listener not in (select name from webhook_pause where kind = 'LISTENER')""";

    private final Database database;

    public PauseRepository(Database database) {
        this.database = database;
    }

    /** The opposite of {@link #NOT_PAUSED}, for work that is in memory. A shared lane has no provider or listener. */
    public static boolean isPaused(Set<WebhookScope> paused, @Nullable String provider, @Nullable String listener) {
        return !paused.isEmpty()
                && ((provider != null && paused.contains(WebhookScope.provider(provider)))
                        || (listener != null && paused.contains(WebhookScope.listener(listener))));
    }

    public Set<WebhookScope> all() {
        return Set.copyOf(database.sql()
                .sql("select kind, name from webhook_pause where kind in ('PROVIDER', 'LISTENER')")
                .query((row, index) -> new WebhookScope(WebhookScope.Kind.valueOf(row.getString(1)), row.getString(2)))
                .list());
    }

    public void set(WebhookScope scope, boolean paused) {
        String kind = scope.kind().name();
        Sql change = paused
                ? Sql.of(
                        "insert into webhook_pause (kind, name, paused_at) values (?, ?, ?)",
                        kind,
                        scope.name(),
                        database.clock().freshNow())
                : Sql.of("delete from webhook_pause where kind = ? and name = ?", kind, scope.name());
        try {
            database.update(change);
        } catch (DuplicateKeyException alreadyPaused) {
            // That is what was asked for.
        }
        database.flush();
    }
}
