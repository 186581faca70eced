package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Form;
import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** A configured sender, ready to receive from. */
public final class Provider {

    private final String name;
    private final ProviderSettings settings;
    private final Limits limits;
    private final Secrets secrets;
    private final Authenticator authenticator;
    private final EventReader events;
    private final List<Handshake> handshakes;
    private final Methods methods;
    private final Redaction redaction;

    Provider(
            String name,
            ProviderSettings settings,
            Limits limits,
            Secrets secrets,
            Authenticator authenticator,
            EventReader events,
            List<Handshake> handshakes) {
        this.name = name;
        this.settings = settings;
        this.limits = limits;
        this.secrets = secrets;
        this.authenticator = authenticator;
        this.events = events;
        this.handshakes = handshakes;
        this.methods = new Methods(SettingsBinder.PREFIX + "." + name, settings, authenticator, handshakes);
        this.redaction = new Redaction(authenticator.declared());
    }

    public String name() {
        return name;
    }

    public ProviderSettings settings() {
        return settings;
    }

    public Limits limits() {
        return limits;
    }

    public Secrets secrets() {
        return secrets;
    }

    public Authenticator authenticator() {
        return authenticator;
    }

    public EventReader events() {
        return events;
    }

    /** The headers that carry this provider's signatures, in lower case. */
    public Set<String> signatureHeaders() {
        return authenticator.headers();
    }

    public Methods methods() {
        return methods;
    }

    /** The handshake that a request is, among those that come before or after verification. */
    public @Nullable Handshake handshake(Message message, boolean verified) {
        for (Handshake handshake : handshakes) {
            if (handshake.recognises(message, verified)) {
                return handshake;
            }
        }
        return null;
    }

    /** Whether a request or an item with this verdict may come in. */
    public boolean admits(Verdict verdict) {
        return !(verdict instanceof Verdict.Refused refusal) || (settings.allowUnsigned() && refusal.isUnsigned());
    }

    /** The events of an admitted request. It has no proof if it is unsigned. */
    public List<NewEvent> read(Message request, @Nullable String tenant, Verdict.@Nullable Authentic proof) {
        Message message = withItsEventInTheBody(request);
        List<Message> admitted = proof == null || proof.mixedItems().isEmpty()
                ? events.split(message)
                : proof.mixedItems().stream()
                        .filter(item -> admits(item.verdict()))
                        .map(Verdict.Item::message)
                        .toList();
        Function<Message, NewEvent.Content> content = redaction.of(request, proof == null ? null : proof.secret());
        List<NewEvent> read = events.read(message, admitted, tenant, proof == null ? null : proof.nonce(), content);
        return settings.charset() == null
                ? read
                : events.knownAlsoAs(read, withItsEventInTheBody(request.assuming(null)), content);
    }

    private Message withItsEventInTheBody(Message request) {
        Form query =
                Methods.hasItsEventInTheQuery(request.method()) && request.body().length == 0 ? request.query() : null;
        return query == null
                ? request
                : request.with(
                        request.headers().with(Map.of("content-type", "application/x-www-form-urlencoded")),
                        redaction.withoutTokens(query).encode().getBytes(UTF_8));
    }

    /** The configured public URL of a route, without a query: that always comes from the request. */
    public @Nullable String publicUrl(@Nullable String tenant) {
        if (!StringUtils.hasText(settings.publicUrl())) {
            return null;
        }
        String url = settings.publicUrl().strip().split("[?#]", 2)[0];
        return tenant == null ? url : StringUtils.trimTrailingCharacter(url, '/') + "/" + tenant;
    }

    public @Nullable String requestId(Message message) {
        return settings.requestId() == null ? null : message.headers().get(settings.requestId());
    }

    public Answer acknowledgement() {
        ProviderSettings.AnswerSettings answer = settings.answer();
        return Answer.text(answer.status(), Map.of(), answer.contentType(), answer.body());
    }

    /** Some senders present their Basic credentials only once they have been asked for them. */
    public Answer unauthorized() {
        boolean basic = authenticator.declared().stream()
                .anyMatch(scheme -> scheme.settings().algorithm() == Algorithm.BASIC);
        return Answer.empty(
                401, basic ? Map.of("WWW-Authenticate", "Basic realm=\"webhooks\", charset=\"UTF-8\"") : Map.of());
    }
}
