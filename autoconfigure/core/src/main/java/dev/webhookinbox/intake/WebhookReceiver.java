package dev.webhookinbox.intake;

import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.Diagnosis;
import dev.webhookinbox.provider.EventReader;
import dev.webhookinbox.provider.Handshake;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.support.Throttle;
import dev.webhookinbox.support.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way of a request from its bytes to its outcome: inflate, verify, answer a handshake, or store. */
public final class WebhookReceiver {

    private static final Logger log = LoggerFactory.getLogger(WebhookReceiver.class);

    private final BlockingChecks checks;
    private final Diagnosis diagnosis;
    private final TracedCommit inbox;
    private final Clock clock;
    private final Throttle warnings = new Throttle(10, Duration.ofSeconds(5));
    private final Throttle refusedItems = new Throttle(10, Duration.ofSeconds(5));

    WebhookReceiver(BlockingChecks checks, Diagnosis diagnosis, TracedCommit inbox, Clock clock) {
        this.checks = checks;
        this.diagnosis = diagnosis;
        this.inbox = inbox;
        this.clock = clock;
    }

    /** Whatever goes wrong on our side asks the sender to retry. */
    public Outcome receive(
            Provider provider, @Nullable String tenant, Message received, BodyBudget.Allowance allowance) {
        try {
            Message request = received.assuming(provider.settings().charset());
            int limit = provider.limits().maxBytes();
            OptionalInt inflated = Compression.inflatedLength(request.body(), request.headers(), limit);
            if (inflated.isEmpty()) {
                return verify(provider, tenant, request, allowance.deadline());
            }
            if (inflated.getAsInt() > limit) {
                return Outcome.tooLarge(provider, "the inflated body");
            }
            if (!allowance.reserve(inflated.getAsInt())) {
                return Outcome.outOfMemory(provider);
            }
            byte[] content = Compression.inflate(request.body(), request.headers(), inflated.getAsInt());
            return verify(provider, tenant, request.inflatedTo(content), allowance.deadline());
        } catch (UnavailableException e) {
            return Outcome.unavailable(provider, e.reason());
        } catch (RuntimeException | Error e) {
            return Outcome.unavailable(provider, "the request could not be handled: " + Failures.trace(e));
        }
    }

    private Outcome verify(Provider provider, @Nullable String tenant, Message message, Deadline deadline)
            throws UnavailableException {
        List<String> secrets = tenant == null ? provider.secrets().all() : checks.secrets(provider, tenant, deadline);
        if (tenant != null && secrets.isEmpty()) {
            return Outcome.unauthorized(provider, () -> "the tenant '" + Text.loggable(tenant) + "' is unknown");
        }
        Handshake unsigned = provider.handshake(message, false);
        if (unsigned != null) {
            return shakeHands(unsigned, provider, message, null);
        }
        Instant now = clock.instant();
        boolean bringsEvents = provider.methods().bringsEvents(message.method());
        Verdict verdict = provider.authenticator().verify(message, secrets, now, deadline);
        if (verdict instanceof Verdict.Refused refusal && !provider.admits(verdict)) {
            return bringsEvents
                    ? Outcome.unauthorized(provider, () -> diagnosis.explain(provider, message, secrets, refusal, now))
                    : Outcome.wrongMethod(provider, "the " + message.method() + " request is no verified handshake");
        }
        Verdict.Authentic authentic = verdict instanceof Verdict.Authentic proof ? proof : null;
        String secret = authentic == null ? null : authentic.secret();
        Handshake signed = provider.handshake(message, true);
        if (signed != null) {
            return shakeHands(signed, provider, message, secret);
        }
        if (!bringsEvents) {
            return Outcome.wrongMethod(provider, "the " + message.method() + " request is no handshake");
        }
        if (authentic != null && provider.authenticator().main().confirmSubscription(message, deadline)) {
            return Outcome.handshake(provider.acknowledgement());
        }
        List<NewEvent> events = provider.read(message, tenant, authentic);
        if (events.isEmpty()) {
            return Outcome.handshake(provider.acknowledgement());
        }
        if (authentic != null && authentic.nonce() != null) {
            events = checks.vouchedFor(authentic.nonce(), provider, events, deadline);
            if (events.isEmpty()) {
                return Outcome.unauthorized(provider, () -> "the signature has already been used for another event");
            }
        }
        if (authentic != null) {
            logRefusedItems(provider, authentic.mixedItems());
        }
        return store(provider, message, events, deadline);
    }

    private void logRefusedItems(Provider provider, List<Verdict.Item> items) {
        Template id = provider.events().id();
        for (int i = 0; i < items.size(); i++) {
            Verdict.Item item = items.get(i);
            if (item.verdict() instanceof Verdict.Refused refusal
                    && !provider.admits(refusal)
                    && refusedItems.allows()) {
                String name = id == null ? null : id.render(item.message());
                log.warn(
                        "Left out item {} of {} in a webhook for '{}'{}: {}. If it belongs to a subscription of yours, add"
                                + " that one's token to the provider's secrets{}",
                        i + 1,
                        items.size(),
                        provider.name(),
                        name == null ? "" : ", with the id " + Text.loggable(name),
                        refusal.reason(),
                        refusedItems.skippedRemark());
            }
        }
    }

    private Outcome store(Provider provider, Message message, List<NewEvent> events, Deadline deadline)
            throws UnavailableException {
        List<Receipt> receipts = inbox.store(provider, message, events, deadline);
        for (NewEvent event : events) {
            if (event.type().equals(EventReader.UNKNOWN_TYPE)) {
                String flaw = message.payload().flawFor(provider.name());
                warn(
                        event,
                        "with the type 'unknown': its body "
                                + (flaw.isEmpty()
                                        ? "has no " + provider.events().type()
                                        : flaw));
            } else if (message.payload().garbled()) {
                warn(event, "although its body " + message.payload().flawFor(provider.name()));
            }
        }
        return Outcome.stored(provider, receipts);
    }

    private void warn(NewEvent event, String flaw) {
        if (warnings.allows()) {
            log.warn(
                    "Stored the webhook {} from '{}' {}{}",
                    Text.loggable(event.id()),
                    event.provider(),
                    flaw,
                    warnings.skippedRemark());
        }
    }

    private static Outcome shakeHands(
            Handshake handshake, Provider provider, Message message, @Nullable String secret) {
        if (!handshake.admits(message, provider.secrets().verifyToken())) {
            return Outcome.unauthorized(
                    provider,
                    () -> provider.secrets().verifyToken() == null
                            ? "the handshake needs a verify-token, and none is configured"
                            : "the handshake's token is not the verify-token");
        }
        Answer answer = handshake.answer(message, provider.authenticator().signer(secret));
        return answer != null
                ? Outcome.handshake(answer)
                : Outcome.failed(
                        Outcome.Kind.BAD_HANDSHAKE,
                        Answer.empty(400),
                        "the handshake's challenge is missing or too long, or cannot stand in a header");
    }
}
