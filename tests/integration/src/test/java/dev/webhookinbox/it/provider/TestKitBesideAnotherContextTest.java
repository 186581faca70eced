package dev.webhookinbox.it.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.WebhookTester;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** Spring keeps an earlier test's context alive, with its dispatcher. */
@SpringBootTest(classes = TestKitBesideAnotherContextTest.Application.class)
@AutoConfigureWebhookTester
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class TestKitBesideAnotherContextTest {

    private static final Db DB = Db.inMemory();

    @Autowired
    WebhookTester webhooks;

    @Autowired
    Recorder own;

    @DynamicPropertySource
    static void properties(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DB::url);
        properties.add("spring.datasource.username", DB::user);
        properties.add("webhooks.providers.booqr.preset", () -> "booqr");
        properties.add("spring.autoconfigure.exclude", () -> Library.exclusionsFor(Set.of()));
    }

    @Test
    void theKitsEventsRunInItsOwnContext() throws InterruptedException {
        try (App other = App.with(Recorder.class).on(DB).start()) {
            AtomicBoolean sending = new AtomicBoolean(true);
            // The other context looks for work far more often than its timer would make it.
            Thread eager = new Thread(() -> {
                while (sending.get()) {
                    other.inbox().resume(WebhookScope.provider("booqr"));
                }
            });
            eager.start();
            try {
                IntStream.range(0, 150)
                        .forEach(n -> assertThat(webhooks.from("booqr")
                                        .body(Sender.event("evt_" + n, "x"))
                                        .send())
                                .isDone());
            } finally {
                sending.set(false);
                eager.join();
            }

            assertThat(other.bean(Recorder.class).of("booqr")).isEmpty();
            assertThat(own.of("booqr"))
                    .filteredOn(event -> event.id().startsWith("evt_"))
                    .hasSize(150);
        }
    }

    @Test
    void itWarnsOfAnotherProcess(CapturedOutput log) {
        webhooks.from("booqr").body(Sender.event("alone", "x")).send();
        assertThat(log).doesNotContain("Another process");

        DB.jdbc().update("insert into webhook_lease (id, expires_at) values (42, ?)", Long.MAX_VALUE / 2);
        webhooks.from("booqr").body(Sender.event("shared", "x")).send();
        DB.jdbc().update("delete from webhook_lease where id = 42");

        assertThat(log).contains("Another process dispatches from this test's database");
    }

    @EnableAutoConfiguration
    @Configuration(proxyBeanMethods = false)
    @Import(Recorder.class)
    static class Application {}
}
