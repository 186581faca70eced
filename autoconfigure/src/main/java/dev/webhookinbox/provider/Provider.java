package dev.webhookinbox.provider;

import dev.webhookinbox.signature.DeclaredScheme;
import dev.webhookinbox.template.Message;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private final HeaderPolicy headers;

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
        this.headers = new HeaderPolicy(
                headersOf(scheme -> !scheme.settings().algorithm().signs()));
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

    /** The headers that carry its signatures, in lower case. */
    public Set<String> signatureHeaders() {
        return headersOf(scheme -> true);
    }

    private Set<String> headersOf(Predicate<DeclaredScheme> which) {
        return authenticator.declared().stream()
                .filter(which)
                .flatMap(scheme -> scheme.format().value().headers().stream())
                .map(header -> header.toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }

    public boolean takes(String method) {
        return method.equals("POST") || methods().contains(method);
    }

    /** POST, and the methods of its handshakes. */
    public List<String> methods() {
        return Stream.concat(Stream.of("POST"), handshakes.stream().map(Handshake::method))
                .distinct()
                .toList();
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

    public List<NewEvent> read(Message message, @Nullable String tenant, @Nullable String secret) {
        return events.read(message, tenant, headers.storedForm(message, secret));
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
        ProviderSettings.Reply reply = settings.answer();
        return new Answer(reply.status(), reply.contentType(), reply.body());
    }
}
