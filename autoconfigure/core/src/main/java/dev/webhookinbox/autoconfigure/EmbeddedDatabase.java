package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.support.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** The H2 file that an application gets when it has no database of its own. */
final class EmbeddedDatabase {

    private static final Logger log = LoggerFactory.getLogger(EmbeddedDatabase.class);

    private EmbeddedDatabase() {}

    /** A Spring test keeps its database in memory, unless it names a directory. */
    static boolean isUnwantedIn(Environment environment) {
        return !environment.containsProperty("webhooks.store.directory")
                && StackWalker.getInstance()
                        .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                                .anyMatch(name -> name.startsWith("org.springframework.test.context.")
                                        || name.startsWith("org.springframework.boot.test.")));
    }

    /** The starter brings H2, which must not stand in for a database whose URL was forgotten. */
    static Login in(WebhookProperties.Store store, @Nullable ClassLoader classLoader) {
        Optional<DatabaseDriver> other = Stream.of(DatabaseDriver.values())
                .filter(driver -> driver != DatabaseDriver.H2 && driver != DatabaseDriver.TESTCONTAINERS)
                .filter(driver -> driver.getDriverClassName() != null
                        && ClassUtils.isPresent(driver.getDriverClassName(), classLoader))
                .findFirst();
        if (other.isPresent() && !store.allowEmbedded()) {
            throw new SetupException(
                    "spring.datasource.url is not set, although the application has the driver "
                            + other.get().getDriverClassName() + ".",
                    "Set the URL, or activate the profile that has it. To keep everything in an H2 file instead, set"
                            + " webhooks.store.allow-embedded to true.");
        }
        Path directory = Path.of(store.directory()).toAbsolutePath().normalize();
        if (directory.toString().contains(";")) {
            throw unusable(directory, "H2 cannot open a path with a semicolon");
        }
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(directory), "probe", null));
        } catch (IOException e) {
            throw unusable(directory, e.toString());
        }
        Path file = directory.resolve("inbox.mv.db");
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw unusable(directory, "it may not write " + file.getFileName());
        }
        log.info("No database is configured, so the webhook inbox is an H2 file in {}", directory);
        // H2's own shutdown hook would close the file under listeners that are still draining. Without "retry", so
        // would the
        // interrupt of a listener that has timed out.
        return new Login(
                "jdbc:h2:file:retry:" + directory.resolve("inbox") + ";DB_CLOSE_ON_EXIT=FALSE", "sa", "", true);
    }

    private static SetupException unusable(Path directory, String reason) {
        return new SetupException(
                "The webhook inbox cannot keep its file in " + directory + ": " + reason + ".",
                "Set webhooks.store.directory to a folder that the application can write, or set spring.datasource.url.");
    }
}
