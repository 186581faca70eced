package dev.webhookinbox.it.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.SetupException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.BrokerServer;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;

@Tag("slow")
class KafkaTest {

    private static final EmbeddedKafkaKraftBroker BROKER = new EmbeddedKafkaKraftBroker(1, 3);

    private final String prefix = "t" + UUID.randomUUID();

    @BeforeAll
    static void startTheBroker() {
        BROKER.afterPropertiesSet();
    }

    @AfterAll
    static void stopTheBroker() {
        BROKER.destroy();
    }

    private App.Builder application(Class<?>... beans) {
        return application(Map.of(), beans);
    }

    private App.Builder application(Map<String, String> topicSettings, Class<?>... beans) {
        BROKER.addTopics(new NewTopic(prefix + ".booqr", 3, (short) 1).configs(topicSettings));
        return App.with(beans)
                .using(Library.KAFKA)
                .set(
                        "spring.kafka.bootstrap-servers=" + BROKER.getBrokersAsString(),
                        "webhooks.forward.kafka.topic=" + prefix + ".{provider}",
                        "webhooks.providers.booqr.ordering.key={/key}");
    }

    /** All that the topic holds, in the order of each partition. */
    private List<ConsumerRecord<String, String>> records() {
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", BROKER.getBrokersAsString()),
                new StringDeserializer(),
                new StringDeserializer())) {
            List<TopicPartition> partitions = IntStream.range(0, 3)
                    .mapToObj(n -> new TopicPartition(prefix + ".booqr", n))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long size = consumer.endOffsets(partitions).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            Waiting.briefly().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() >= size;
            });
            return records;
        }
    }

    private static Map<String, String> headersOf(ConsumerRecord<String, String> record) {
        return Stream.of(record.headers().toArray())
                .collect(Collectors.toMap(header -> header.key(), header -> new String(header.value(), UTF_8)));
    }

    @Test
    void aRecordIsACloudEventWhateverTheApplicationsSerializersAndTransactions() {
        try (App app = application()
                .bean(WebhookSecretResolver.class, (provider, tenant) -> List.of(App.SECRET))
                .set(
                        "spring.kafka.producer.value-serializer=org.springframework.kafka.support.serializer.JacksonJsonSerializer",
                        "spring.kafka.producer.transaction-id-prefix=tx-",
                        "spring.kafka.producer.acks=0",
                        "webhooks.providers.other.preset=booqr",
                        "webhooks.forward.kafka.providers=booqr",
                        "webhooks.forward.kafka.types=invoice.*")
                .start()) {
            String body =
                    "{ \"id\":\"evt_1\", \"type\":\"invoice.paid\", \"key\":\"Zoë\", \"created_at\":\"2026-01-01T00:00:00Z\" }";
            app.sender()
                    .signed(
                            "/webhooks/booqr/north",
                            App.SECRET,
                            Sender.gzip(body.getBytes(UTF_8)),
                            "Content-Encoding",
                            "gzip");
            app.sender().signed("/webhooks/booqr/north", App.SECRET, body);
            app.sender().deliver("evt_2", "invoice.sent");
            app.sender().deliver("evt_3", "customer.created");
            app.sender().signed("/webhooks/other/north", App.SECRET, Sender.event("evt_4", "invoice.paid"));
            app.awaitNothingPending();

            Map<String, ConsumerRecord<String, String>> byKey =
                    records().stream().collect(Collectors.toMap(ConsumerRecord::key, each -> each));

            assertThat(byKey).containsOnlyKeys("Zoë", "evt_2");
            assertThat(byKey.get("Zoë").value()).isEqualTo(body);
            assertThat(headersOf(byKey.get("Zoë")))
                    .isEqualTo(Map.of(
                            "ce_specversion",
                            "1.0",
                            "ce_id",
                            "evt_1",
                            "ce_source",
                            "/webhooks/booqr/north",
                            "ce_type",
                            "invoice.paid",
                            "ce_time",
                            "2026-01-01T00:00:00Z",
                            "ce_provider",
                            "booqr",
                            "ce_tenant",
                            "north",
                            "content-type",
                            "application/json"));
            assertThat(Stream.of("evt_3", "evt_4")
                            .map(id -> app.event(id).summary().status()))
                    .containsOnly(WebhookStatus.IGNORED);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2000000 | cleanup.policy    | delete  | RecordTooLargeException
            200000  | max.message.bytes | 100000  | RecordTooLargeException
            0       | cleanup.policy    | compact | InvalidRecordException
            """)
    void itPausesLikeAnyListenerAndARecordThatCannotPassIsDeadAtOnceAndAlone(
            int padding, String topicSetting, String value, String refusal) {
        try (App app = application(Map.of(topicSetting, value))
                .set(
                        "webhooks.retry.initial-delay=1h",
                        "spring.kafka.producer.properties.interceptor.classes=" + KeyDropper.class.getName())
                .start()) {
            app.inbox().pause(WebhookScope.listener("kafka"));
            IntStream.range(0, 10).forEach(n -> app.sender().deliver("evt_" + n, "x"));
            app.sender().deliver("{\"id\":\"bad\",\"type\":\"x\",\"key\":\"k\"}" + " ".repeat(padding));
            app.sender().deliver("{\"id\":\"next\",\"type\":\"x\",\"key\":\"k\"}");
            IntStream.range(10, 20).forEach(n -> app.sender().deliver("evt_" + n, "x"));
            assertThat(records()).isEmpty();

            app.inbox().resume(WebhookScope.listener("kafka"));

            assertThat(app.awaitErrors("bad")).singleElement().asString().contains(refusal);
            app.awaitStatus("next", WebhookStatus.DONE);
            app.awaitNothingPending();
            assertThat(records().stream()
                            .map(each -> headersOf(each).get("ce_id"))
                            .distinct())
                    .hasSize(21)
                    .doesNotContain("bad");
        }
    }

    /** The long linger puts the records of two calls into one request, for which Kafka has another exception. */
    @Test
    void aRefusalThatIsNotTheRecordsFaultIsRetried() {
        BROKER.addTopics(new NewTopic(prefix, 1, (short) 1).configs(Map.of("message.timestamp.before.max.ms", "0")));
        try (App app = application()
                .set(
                        "webhooks.forward.kafka.topic=" + prefix,
                        "webhooks.retry.initial-delay=1h",
                        "spring.kafka.producer.properties.linger.ms=1000")
                .start()) {
            List<String> ids = List.of("evt_1", "evt_2");
            ids.forEach(id -> app.sender().deliver(id, "x"));

            for (String id : ids) {
                WebhookDetails event = Waiting.briefly()
                        .until(
                                () -> app.event(id),
                                found -> !found.listeners().get(0).attempts().isEmpty());
                assertThat(event.listeners().get(0).attempts().get(0).error()).contains("out of range");
                assertThat(app.event(id).summary().status()).isEqualTo(WebhookStatus.PENDING);
            }
        }
    }

    @Test
    void everyEventArrivesInTheOrderOfItsKeyThroughARestartOfTheBroker() {
        Db db = Engine.POSTGRESQL.create();
        try (App app = application(Recorder.class)
                .on(db)
                .set(
                        "webhooks.ack-timeout=20s",
                        "webhooks.providers.other.preset=booqr",
                        "webhooks.providers.other.secret=" + App.SECRET,
                        "webhooks.forward.kafka.providers=booqr",
                        "webhooks.retry.initial-delay=200ms",
                        "webhooks.retry.max-delay=1s",
                        "webhooks.retry.max-attempts=1000",
                        "spring.kafka.producer.properties.delivery.timeout.ms=2000",
                        "spring.kafka.producer.properties.request.timeout.ms=1000",
                        "spring.kafka.producer.properties.max.block.ms=1000")
                .start()) {
            BrokerServer broker =
                    BROKER.getCluster().brokers().values().iterator().next();
            send(app, 0, 40);
            broker.shutdown();
            broker.awaitShutdown();
            send(app, 40, 70);
            Waiting.briefly()
                    .until(() -> db.count("webhook_attempt where error like '%Kafka has not acknowledged%'") > 0);
            app.sender().signed("/webhooks/other", App.SECRET, Sender.event("meanwhile", "x"));
            app.awaitStatus("meanwhile", WebhookStatus.DONE);
            assertThat(app.event("0-69").summary().status()).isEqualTo(WebhookStatus.PENDING);
            broker.startup();
            send(app, 70, 100);
            Waiting.patiently()
                    .until(() -> db.count("webhook_job where listener = 'kafka' and state = 'DONE'") == 5000);

            Map<String, List<Integer>> turnsByKey = records().stream()
                    .collect(Collectors.groupingBy(
                            ConsumerRecord::key,
                            Collectors.mapping(
                                    each -> Integer.valueOf(
                                            headersOf(each).get("ce_id").replaceFirst(".*-", "")),
                                    Collectors.toList())));

            assertThat(turnsByKey).hasSize(50).allSatisfy((key, turns) -> {
                assertThat(turns).isSorted();
                assertThat(Set.copyOf(turns)).hasSize(100);
            });
        }
    }

    @Test
    void anInstanceThatCannotReadAnOrderingKeyDoesNotPublishUnderAnother() {
        Db db = Db.inMemory();
        App.Builder settings = application().on(db).retryingAtOnce(1);
        try (App receiver = settings.set("webhooks.dispatch.enabled=false").start();
                App worker = settings.without("webhooks.dispatch.enabled")
                        .without("webhooks.providers.booqr.ordering.key")
                        .start()) {
            receiver.sender().deliver("{\"id\":\"evt_1\",\"type\":\"x\",\"key\":\"k\"}");

            assertThat(worker.awaitErrors("evt_1")).singleElement().asString().contains("booqr.ordering.key");
            assertThat(records()).isEmpty();
        }
    }

    /** For each of 50 keys, in order. Each must get its 200. */
    private static void send(App app, int from, int to) {
        Waiting.inParallel(10, 50, key -> {
            IntStream.range(from, to)
                    .forEach(n -> app.sender()
                            .deliver("{\"id\":\"%d-%d\",\"type\":\"x\",\"key\":\"k%1$d\"}".formatted(key, n)));
            return true;
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            webhooks.forward.kafka.topic=hooks.{type}            | The only placeholder is {provider}
            webhooks.forward.kafka.topic=                        | forward.kafka.topic is not valid
            webhooks.forward.kafka.providers=boqr                | the provider 'boqr' is not configured
            webhooks.providers.booqr.ordering.key={query:room}   | cannot be a Kafka record's key
            """)
    void aMistakeStopsStartUp(String setting, String message) {
        assertThatThrownBy(() -> application().set(setting).start().close()).satisfies(failure -> {
            SetupException setup = Failures.find(failure, SetupException.class);
            assertThat(setup).hasMessageContaining(message);
        });
    }

    /** Makes one record invalid for a compacted topic, which needs keys. */
    public static class KeyDropper implements ProducerInterceptor<String, byte[]> {

        @Override
        public ProducerRecord<String, byte[]> onSend(ProducerRecord<String, byte[]> record) {
            return new String(record.headers().lastHeader("ce_id").value(), UTF_8).equals("bad")
                    ? new ProducerRecord<>(record.topic(), 0, (String) null, record.value(), record.headers())
                    : record;
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }
}
