package dev.webhookinbox.it.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Senders whose requests exceed the usual limit, with no max-body-size set. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class LargestBodiesTest {

    private static final int SIZE = 25 * 1024 * 1024;
    private static final String URL = "https://hooks.example.com/webhooks/mandrill";

    @AutoClose
    private final App app = App.with()
            .set(Stream.of("jira", "mailgun", "mandrill")
                    .map(name -> "webhooks.providers." + name + ".secret=" + App.SECRET)
                    .toArray(String[]::new))
            .set("webhooks.ack-timeout=25s", "webhooks.providers.mandrill.public-url=" + URL)
            .start();

    private void assertStored(String provider, String type, String body, String... headers) {
        assertThat(app.sender().post("/webhooks/" + provider, body, headers).statusCode())
                .isEqualTo(200);
        assertThat(app.eventsOf(provider)).extracting(WebhookSummary::type).containsExactly(type);
    }

    @Test
    void mandrillSendsAnAttachmentTwiceAndEscaped() {
        byte[] file = new byte[4 * 1024 * 1024];
        new Random(1).nextBytes(file);
        String events = """
                [{"event":"inbound","msg":{"raw_msg":"%s","attachments":{"a.pdf":{"content":"%1$s"}}}}]""".formatted(Base64.getEncoder().encodeToString(file).replace("/", "\\/"));
        byte[] signature =
                Sender.mac("HmacSHA1", App.SECRET.getBytes(UTF_8), (URL + "mandrill_events" + events).getBytes(UTF_8));

        assertStored(
                "mandrill",
                "inbound",
                "mandrill_events=" + URLEncoder.encode(events, UTF_8),
                "X-Mandrill-Signature",
                Base64.getEncoder().encodeToString(signature));
    }

    @Test
    void mailgunSendsAnAttachmentAsAFile() {
        String at = Long.toString(System.currentTimeMillis() / 1000);
        String part = "--b\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";
        String body = part.formatted("sender", "a@example.com")
                + part.formatted("timestamp", at)
                + part.formatted("token", "t")
                + part.formatted("signature", Sender.hmac(App.SECRET, at + "t"))
                + part.formatted("attachment-1; filename=a.pdf", "x".repeat(SIZE))
                + "--b--\r\n";

        assertStored("mailgun", "inbound", body, "Content-Type", "multipart/form-data; boundary=b");
    }

    @Test
    void jiraSendsAWholeIssue() {
        String body = "{\"webhookEvent\":\"jira:issue_updated\",\"issue\":\"" + "x".repeat(SIZE - 100) + "\"}";

        assertStored("jira", "jira:issue_updated", body, "X-Hub-Signature", "sha256=" + Sender.hmac(App.SECRET, body));
    }
}
