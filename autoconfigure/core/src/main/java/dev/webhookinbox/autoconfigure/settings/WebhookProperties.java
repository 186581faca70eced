package dev.webhookinbox.autoconfigure.settings;

import dev.webhookinbox.support.SetupException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code webhooks}. Those of the providers are bound apart, each on top of its preset.
 *
 * @param path Path under which webhooks are received.
 * @param ackTimeout Time within which a sender gets its answer. A preset with a shorter deadline lowers it.
 * @param maxBodySize Largest body that is accepted. A preset whose bodies can be larger raises the default.
 * @param retention How long done and ignored events are kept, and so how long their duplicates are recognised.
 * @param payloadRetention How long the bodies and headers of done and ignored events are kept.
 * @param retry When a failed listener runs again.
 * @param dispatch How listeners are run.
 * @param store Where events are kept.
 * @param security How the webhook routes meet Spring Security.
 * @param forward Where events are published.
 */
@ConfigurationProperties("webhooks")
public record WebhookProperties(
        @DefaultValue("/webhooks") String path,
        @DefaultValue("4s") Duration ackTimeout,
        @DefaultValue("5MB") DataSize maxBodySize,
        @DefaultValue("30d") @DurationUnit(ChronoUnit.DAYS) Duration retention,
        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration payloadRetention,
        @DefaultValue Retry retry,
        @DefaultValue Dispatch dispatch,
        @DefaultValue Store store,
        @DefaultValue Security security,
        @DefaultValue Forward forward) {

    public WebhookProperties {
        require(path.matches("[\\w./~-]*"), "path", "a plain path such as /webhooks");
        require(retention.toSeconds() >= 1, "retention", "at least 1s");
        require(
                payloadRetention == null
                        || (!payloadRetention.isNegative() && payloadRetention.compareTo(retention) <= 0),
                "payload-retention",
                "no longer than webhooks.retention");
    }

    static void require(boolean holds, String key, String rule) {
        if (!holds) {
            throw new SetupException("webhooks." + key + " is not valid.", "It must be " + rule + ".");
        }
    }

    static void requireTimeout(@Nullable Duration timeout, String key) {
        require(
                timeout == null || timeout.toMillis() >= 100,
                key,
                "at least 100ms. A number without a unit is in milliseconds");
    }

    /**
     * When a failed listener runs again.
     *
     * @param maxAttempts Attempts after which an event is dead.
     * @param initialDelay Delay after the first attempt. Each later one is three times as long.
     * @param maxDelay Longest delay between two attempts.
     */
    record Retry(
            @DefaultValue("12") int maxAttempts,
            @DefaultValue("10s") Duration initialDelay,
            @DefaultValue("6h") Duration maxDelay) {

        Retry {
            require(maxAttempts >= 1, "retry.max-attempts", "at least 1");
            require(!initialDelay.isNegative(), "retry.initial-delay", "zero or more");
            require(maxDelay.compareTo(initialDelay) >= 0, "retry.max-delay", "at least webhooks.retry.initial-delay");
        }
    }

    /**
     * How listeners are run.
     *
     * @param enabled Whether this instance runs listeners and purges. Without, it only receives.
     * @param lease Time within which the work of a dead instance moves on.
     * @param readyTimeout Longest time for which listeners wait at start-up until the application is ready.
     * @param timeout Time after which a listener is interrupted and its attempt has failed. None by default.
     * @param concurrency Listener calls that may run at once.
     * @param transactionalConcurrency How many of those may be transactional. By default half the connection pool.
     * @param batchSize Most events that a batch listener gets in one call.
     */
    public record Dispatch(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("30s") Duration lease,
            @DefaultValue("30s") Duration readyTimeout,
            @Nullable Duration timeout,
            @DefaultValue("16") int concurrency,
            @Nullable Integer transactionalConcurrency,
            @DefaultValue("100") int batchSize) {

        public Dispatch {
            require(lease.toSeconds() >= 1, "dispatch.lease", "at least 1s");
            require(!readyTimeout.isNegative(), "dispatch.ready-timeout", "zero or more");
            requireTimeout(timeout, "dispatch.timeout");
            require(concurrency >= 1, "dispatch.concurrency", "at least 1");
            require(
                    transactionalConcurrency == null || transactionalConcurrency >= 1,
                    "dispatch.transactional-concurrency",
                    "at least 1");
            require(batchSize >= 1 && batchSize <= 1000, "dispatch.batch-size", "from 1 to 1000");
        }
    }

    /**
     * Where events are kept.
     *
     * @param dataSource Name of the DataSource bean that holds the inbox. By default the primary one.
     * @param tablePrefix Start of the name of each of the inbox's tables.
     * @param schema Schema of those tables, which on MySQL is a database. By default the connection's at start-up.
     * @param initializeSchema Whether the tables are created and migrated at start-up.
     * @param directory Folder of the H2 file that an application with no database gets.
     * @param allowEmbedded Whether to use that file even though another JDBC driver is present.
     */
    public record Store(
            @Nullable String dataSource,
            @DefaultValue("webhook_") String tablePrefix,
            @Nullable String schema,
            @DefaultValue("always") SchemaInitialization initializeSchema,
            @DefaultValue("./webhook-data") String directory,
            boolean allowEmbedded) {

        public Store {
            require(
                    tablePrefix.matches("[A-Za-z_]\\w{0,39}"),
                    "store.table-prefix",
                    "up to 40 letters, digits and underscores, with no digit first");
            schema = StringUtils.hasText(schema) ? schema.strip() : null;
        }
    }

    /**
     * How the webhook routes meet Spring Security.
     *
     * @param permitWebhooks Whether the routes of the configured providers bypass Spring Security.
     */
    record Security(@DefaultValue("true") boolean permitWebhooks) {}

    /**
     * Where events are published.
     *
     * @param kafka Publishing to Kafka.
     */
    public record Forward(@DefaultValue Kafka kafka) {}

    /**
     * Publishing to Kafka.
     *
     * @param topic Topic to publish events to, in which {provider} stands for the provider's name.
     * @param providers Providers whose events are published. By default all.
     * @param types Types of the events that are published. By default all.
     */
    public record Kafka(
            @Nullable String topic,
            @DefaultValue List<String> providers,
            @DefaultValue List<String> types) {

        public Kafka {
            require(
                    topic != null || (providers.isEmpty() && types.isEmpty()),
                    "forward.kafka.topic",
                    "set if the other keys of forward.kafka are");
            require(
                    topic == null || topic.replace("{provider}", "p".repeat(64)).matches("(?!\\.\\.?$)[\\w.-]{1,249}"),
                    "forward.kafka.topic",
                    "made of letters, digits, dots, hyphens and underscores. The only placeholder is {provider}");
        }
    }

    public enum SchemaInitialization {
        ALWAYS,
        NEVER
    }
}
