package dev.webhookinbox.it.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.provider.PresetEvent;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Release;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A real earlier release and this one on one database. Signatures play no part in identity, so the requests have none. */
@Tag("slow")
class ReleasedKeysTest {

    @Nested
    class BesideTheFirstRelease extends Beside {

        BesideTheFirstRelease() throws IOException {
            super(Release.V0_1_0);
        }
    }

    @Nested
    class BesideTheSecondRelease extends Beside {

        BesideTheSecondRelease() throws IOException {
            super(Release.V0_2_0);
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Beside {

        private final Db db = Engine.POSTGRESQL.create().withEffects();
        private final Release release;

        @AutoClose
        private final Instance old;

        @AutoClose
        private final App current;

        Beside(Release release) throws IOException {
            this.release = release;
            this.old = release.start(settings());
            this.current = settings().start();
        }

        final List<PresetEvent> events() throws IOException {
            try (ZipFile jar = new ZipFile(release.library().toFile())) {
                return PresetEvent.all().stream()
                        .filter(each -> jar.getEntry("dev/webhookinbox/presets/" + each.preset() + ".yml") != null)
                        .toList();
            }
        }

        /** Plaid's preset does not start without a client id, nor Google's without a public URL. */
        private App.Builder settings() throws IOException {
            App.Builder settings = App.with()
                    .on(db)
                    .set("webhooks.providers.own.allow-unsigned=true", "webhooks.providers.own.event.id={/data/id}");
            for (PresetEvent each : events()) {
                for (String name : List.of("up-" + each.preset(), "down-" + each.preset())) {
                    settings.set(
                            "webhooks.providers." + name + ".preset=" + each.preset(),
                            "webhooks.providers." + name + ".allow-unsigned=true",
                            "webhooks.providers." + name + ".public-url=https://hooks.example.com/" + name);
                    if (each.preset().equals("plaid")) {
                        settings.set("webhooks.providers." + name + ".account.client-id=unused");
                    }
                }
            }
            return settings;
        }

        /** The events that the request adds. */
        private List<WebhookSummary> send(Sender to, String provider, PresetEvent.Request request) {
            int before = current.eventsOf(provider).size();
            assertThat(to.post("/webhooks/" + provider, request.body(), request.headers())
                            .statusCode())
                    .isBetween(200, 204);
            return current.eventsOf(provider).stream().skip(before).toList();
        }

        @ParameterizedTest
        @MethodSource("events")
        void whatTheOldReleaseStoredStopsItsRetriesAndNoOtherEvent(PresetEvent example) {
            String provider = "up-" + example.preset();
            List<WebhookSummary> stored = send(old.sender(), provider, example.request());

            assertThat(stored).extracting(WebhookSummary::type).isEqualTo(example.typeIn(release));
            boolean hasAKey = send(old.sender(), provider, example.request()).isEmpty();
            assertThat(example.retries())
                    .allSatisfy(retry ->
                            assertThat(send(current.sender(), provider, retry)).hasSize(hasAKey ? 0 : 1));
            assertThat(example.similarEvents())
                    .allSatisfy(similar -> assertThat(send(current.sender(), provider, similar))
                            .isNotEmpty());
        }

        /** So that a retry which reaches an old instance during a deployment is a duplicate there too. */
        @ParameterizedTest
        @MethodSource("events")
        void anEventWhoseTypeWasRightKeepsItsId(PresetEvent example) {
            String provider = "down-" + example.preset();
            List<WebhookSummary> stored = send(current.sender(), provider, example.request());

            boolean changed = !example.typeIn(release).equals(example.type())
                    || (release == Release.V0_1_0 && example.event().contains("\"retryCount\":3"));
            if (!changed && !example.repeats()) {
                assertThat(send(old.sender(), provider, example.request()))
                        .as("only an event that the old release had no id for is stored again")
                        .allMatch(again -> again.id().startsWith("random:"));
            }
            assertThat(stored).hasSameSizeAs(example.type());
        }

        @Test
        void anIdThatCannotBeStoredAsItIsIsStillADuplicate() {
            PresetEvent.Request request = new PresetEvent.Request("{\"data\":{\"id\":\"a\\u0000\\ud83d\"}}", Map.of());

            assertThat(send(old.sender(), "own", request)).hasSize(1);
            assertThat(send(current.sender(), "own", request)).isEmpty();
        }

        @Test
        void aGarbledIdStopsItsRetryWhateverItsBytes() {
            int before = current.eventsOf("own").size();

            sendInLatin1(old.sender(), 1);
            sendInLatin1(current.sender(), 1);
            sendInLatin1(current.sender(), 2);

            assertThat(current.eventsOf("own")).hasSize(before + 1);
        }

        private static void sendInLatin1(Sender to, int attempt) {
            byte[] body = ("{\"data\":{\"id\":\"Müller\"},\"attempt\":" + attempt + "}").getBytes(ISO_8859_1);
            assertThat(to.call("POST", "/webhooks/own", body).statusCode()).isEqualTo(200);
        }

        static Stream<Arguments> newlyReadable() {
            return Stream.of(
                    Arguments.of("Content-Encoding", "gzip", Sender.gzip("{\"data\":{\"id\":\"1\"}}".getBytes(UTF_8))),
                    Arguments.of("Content-Type", "text/xml", "<e><data><id>2</id></data></e>".getBytes(UTF_8)),
                    Arguments.of("Content-Type", "application/x-www-form-urlencoded", "data%5Bid%5D=3".getBytes(UTF_8)),
                    Arguments.of(
                            "Content-Type",
                            "multipart/form-data; boundary=b",
                            "--b\r\nContent-Disposition: form-data; name=\"data[id]\"\r\n\r\n4\r\n--b--\r\n"
                                    .getBytes(UTF_8)));
        }

        @ParameterizedTest
        @MethodSource("newlyReadable")
        void aBodyThatTheFirstReleaseCouldNotReadIsStillADuplicate(String header, String value, byte[] body) {
            int before = current.eventsOf("own").size();

            assertThat(List.of(old.sender(), current.sender()))
                    .allMatch(sender -> sender.call("POST", "/webhooks/own", body, header, value)
                                    .statusCode()
                            == 200);

            assertThat(current.eventsOf("own")).hasSize(before + 1);
        }
    }
}
