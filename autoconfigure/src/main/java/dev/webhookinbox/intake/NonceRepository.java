package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.support.Sha256;
import java.time.Duration;
import java.util.List;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.support.DataAccessUtils;

/** Ties a signature that does not cover its event to the first event that it came with. */
final class NonceRepository {

    private final Database database;

    NonceRepository(Database database) {
        this.database = database;
    }

    /** Whether the nonce is new, or has come with this same event before. */
    boolean vouchesFor(String nonce, NewEvent event, Duration validity) {
        // Earlier releases know only the first of these two rows.
        return vouchesFor(event.scoped(nonce), event.key(), validity)
                && (event.variant() == null
                        || vouchesFor(
                                event.scoped("variant\n" + nonce),
                                event.asVariant().key(),
                                validity));
    }

    /** The same for a provider whose requests can hold more events than the first. */
    boolean vouchesForAll(String nonce, List<NewEvent> events, Duration validity) {
        String[] keys = events.stream()
                .map(event -> (event.variant() == null ? event : event.asVariant()).key())
                .toArray(String[]::new);
        return vouchesFor(events.get(0).scoped("all\n" + nonce), Sha256.key(16, keys), validity);
    }

    private boolean vouchesFor(String key, String eventKey, Duration validity) {
        long expiry = database.clock().freshNow() + Micros.of(validity);
        try {
            database.transaction(
                    sql -> sql.sql("insert into webhook_nonce (nonce_key, event_key, expires_at) values (?, ?, ?)")
                            .params(key, eventKey, expiry)
                            .update());
            return true;
        } catch (DuplicateKeyException seenBefore) {
            // If the row has been purged meanwhile, this throws, and the sender tries again.
            return DataAccessUtils.requiredSingleResult(database.query(
                            Sql.of("select event_key from webhook_nonce where nonce_key = ?", key),
                            (row, index) -> row.getString(1)))
                    .equals(eventKey);
        }
    }
}
