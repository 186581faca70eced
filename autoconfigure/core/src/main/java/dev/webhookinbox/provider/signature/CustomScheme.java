package dev.webhookinbox.provider.signature;

import dev.webhookinbox.SignatureVerifier;
import dev.webhookinbox.WebhookRequest;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The application's own {@link SignatureVerifier}. */
public record CustomScheme(String beanName, SignatureVerifier verifier) implements Scheme {

    @Override
    public boolean accepts(String secret) {
        return true;
    }

    @Override
    public Verdict verify(Message message, String secret, Instant now, Deadline deadline) {
        return verifier.verify(new Request(message), secret)
                ? new Verdict.Authentic(secret)
                : new Verdict.Refused(Verdict.Fault.MISMATCH, "the verifier '" + beanName + "' refused the request");
    }

    private record Request(Message message) implements WebhookRequest {

        @Override
        public String method() {
            return message.method();
        }

        @Override
        public String url() {
            return message.url();
        }

        @Override
        public @Nullable String header(String name) {
            return message.headers().get(name);
        }

        @Override
        public byte[] body() {
            return message.body().clone();
        }
    }
}
