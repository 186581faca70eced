package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.support.Sha256;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.support.DataAccessUtils;

/** Ties a signature that does not cover its event to the first event that it came with. */
final class NonceRepository {

    private final Database database;

    NonceRepository(Database database) {
        this.database = database;
    }

    /** The event as it may be stored, or null if the nonce has come with another one before. */
    @Nullable
    NewEvent vouchedFor(String nonce, NewEvent event, Duration validity) {
        String plain = event.scoped(nonce);
        String ofVariant = event.scoped("variant\n" + nonce);
        Map<String, String> rows = new LinkedHashMap<>(Map.of(plain, event.key()));
        if (event.variant() != null) {
            rows.put(ofVariant, event.asVariant().key());
        }
        if (inserted(rows, validity)) {
            return event;
        }
        if (!isTiedTo(plain, event.key())) {
            return null;
        }
        List<String> variants = event.variant() == null ? List.of() : eventKeysOf(ofVariant);
        if (variants.isEmpty()) {
            // The rows are written together, so the nonce first came with no variant, as to an earlier release. Any
            // variant
            // could now be a forged one, and must not make the event a new one.
            return event.withoutVariant();
        }
        return variants.contains(event.asVariant().key()) ? event : null;
    }

    /** For a request that can hold several events: whether the nonce is new, or has come with these same ones before. */
    boolean vouchesForAll(String nonce, List<NewEvent> events, Duration validity) {
        String[] keys = events.stream()
                .map(event -> (event.variant() == null ? event : event.asVariant()).key())
                .toArray(String[]::new);
        String key = events.get(0).scoped("all\n" + nonce);
        String eventsKey = Sha256.key(16, keys);
        return inserted(Map.of(key, eventsKey), validity) || isTiedTo(key, eventsKey);
    }

    /** Inserts all of these nonce keys with their event keys, or none. */
    private boolean inserted(Map<String, String> rows, Duration validity) {
        long expiry = database.clock().freshNow() + Micros.of(validity);
        try {
            return database.transaction(sql -> {
                rows.forEach((key, eventKey) -> sql.sql(
                                "insert into webhook_nonce (nonce_key, event_key, expires_at) values (?, ?, ?)")
                        .params(key, eventKey, expiry)
                        .update());
                return true;
            });
        } catch (DuplicateKeyException seenBefore) {
            return false;
        }
    }

    /** If the row has been purged meanwhile, this throws, and the sender tries again. */
    private boolean isTiedTo(String key, String eventKey) {
        return DataAccessUtils.requiredSingleResult(eventKeysOf(key)).equals(eventKey);
    }

    private List<String> eventKeysOf(String key) {
        return database.query(
                Sql.of("select event_key from webhook_nonce where nonce_key = ?", key),
                (row, index) -> row.getString(1));
    }
}
