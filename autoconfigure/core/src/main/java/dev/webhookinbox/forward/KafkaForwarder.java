package dev.webhookinbox.forward;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.listener.BuiltInListener;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.support.SetupException;
import dev.webhookinbox.support.UnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.ProducerFactory;

/** Publishes a batch of events, and returns once the broker has acknowledged each of them. */
public final class KafkaForwarder implements BuiltInListener, AutoCloseable {

    /** While the broker is away each call waits for minutes, and must leave workers for the other listeners. */
    private static final int CONCURRENCY = 2;

    private final List<String> types;
    private final List<String> providers;
    private final KafkaRecords records;
    private final @Nullable DefaultKafkaProducerFactory<String, byte[]> producers;

    /** With no topic it is switched off. */
    public KafkaForwarder(
            @Nullable String topic,
            List<String> types,
            List<String> providers,
            EventReaders readers,
            BeanFactory beans) {
        this.types = topic == null ? List.of() : types;
        this.providers = providers;
        this.records = new KafkaRecords(requireNonNullElse(topic, ""), readers);
        this.producers = topic == null ? null : likeTheApplications(beans);
        if (topic != null) {
            (providers.isEmpty() ? readers.names() : providers).forEach(records::checkThatKeysCanBeRead);
        }
    }

    /** The application's brokers, credentials and tuning. Its serializers would change the body, and its acks might lose it. */
    private static DefaultKafkaProducerFactory<String, byte[]> likeTheApplications(BeanFactory beans) {
        ProducerFactory<?, ?> own = beans.<ProducerFactory<?, ?>>getBeanProvider(
                        ResolvableType.forClass(ProducerFactory.class))
                .getIfUnique();
        if (own == null) {
            throw new SetupException(
                    "webhooks.forward.kafka is set, but the application has no ProducerFactory, or has several.",
                    "Add spring-boot-starter-kafka, or mark one of them as @Primary.");
        }
        Map<String, Object> settings = new HashMap<>(own.getConfigurationProperties());
        settings.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        settings.computeIfPresent(ProducerConfig.CLIENT_ID_CONFIG, (key, id) -> id + "-webhooks");
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        return new DefaultKafkaProducerFactory<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    @WebhookListener(value = "*", id = "kafka", transactional = false)
    void publish(List<WebhookEvent> events) throws Exception {
        List<ProducerRecord<String, byte[]>> batch =
                events.stream().map(InboxEvent.class::cast).map(records::of).toList();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try (Producer<String, byte[]> producer = requireNonNull(producers).createProducer()) {
            for (ProducerRecord<String, byte[]> record : batch) {
                Future<RecordMetadata> acknowledged = producer.send(record, (metadata, failure) -> {});
                sent.add(acknowledged);
                // Without a broker, each further send would wait as long as this one has.
                if (acknowledged.isDone() && failureOf(acknowledged) instanceof RetriableException) {
                    break;
                }
            }
        }
        awaitAll(sent);
    }

    /** Waits for the others after a failure too. One that was still on its way could overtake its own retry. */
    private static void awaitAll(List<Future<RecordMetadata>> sent) throws Exception {
        List<Exception> failures = new ArrayList<>();
        for (Future<RecordMetadata> each : sent) {
            Exception failure = failureOf(each);
            if (failure != null) {
                failures.add(failure);
            }
        }
        for (Exception failure : failures) {
            if (failure instanceof RetriableException) {
                throw new UnavailableException("Kafka has not acknowledged the event", failure);
            }
        }
        if (!failures.isEmpty()) {
            // A batch that fails is halved, so this verdict counts only for an event that was sent alone.
            Exception first = failures.get(0);
            throw canNeverPass(first) ? new WebhookRejectedException("Kafka refuses the event's record", first) : first;
        }
    }

    /**
     * Whether the record itself is at fault. Other refusals, such as a missing right or a wrong clock, hit every event until an
     * operator puts them right, so those events wait and keep their order.
     */
    private static boolean canNeverPass(Exception failure) {
        // When several records of one request have a wrong time, the producer reports each as merely invalid.
        return failure instanceof RecordTooLargeException
                || failure instanceof RecordBatchTooLargeException
                || (failure instanceof InvalidRecordException
                        && !String.valueOf(failure.getMessage()).startsWith("Timestamp "));
    }

    private static @Nullable Exception failureOf(Future<RecordMetadata> sent) throws InterruptedException {
        try {
            sent.get();
            return null;
        } catch (ExecutionException e) {
            return e.getCause() instanceof Exception cause ? cause : e;
        }
    }

    @Override
    public List<String> types() {
        return types;
    }

    @Override
    public List<String> providers() {
        return providers;
    }

    @Override
    public int concurrency() {
        return CONCURRENCY;
    }

    @Override
    public void close() {
        if (producers != null) {
            producers.destroy();
        }
    }
}
