package dev.webhookinbox.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * Where a database is, and as whom to connect to it.
 *
 * @param url its JDBC URL
 * @param user the user's name
 * @param password the user's password
 * @param embedded whether it is the {@link EmbeddedDatabase}, which no other process can have open
 */
public record Login(
        String url, @Nullable String user, @Nullable String password, boolean embedded) {

    /** From {@code spring.datasource}, if that has a URL. */
    static @Nullable Login configuredIn(Environment environment) {
        Binder binder = Binder.get(environment);
        return binder.bind("spring.datasource.url", String.class)
                .map(url -> new Login(
                        url,
                        binder.bind("spring.datasource.username", String.class).orElse(null),
                        binder.bind("spring.datasource.password", String.class).orElse(null),
                        false))
                .orElse(null);
    }

    /** Leaves out the password, which the URL may hold too. */
    @Override
    public String toString() {
        return "Login[" + user + "]";
    }
}
