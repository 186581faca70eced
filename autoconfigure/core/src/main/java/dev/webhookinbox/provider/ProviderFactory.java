package dev.webhookinbox.provider;

import dev.webhookinbox.SignatureVerifier;
import dev.webhookinbox.provider.scheme.AccountScheme;
import dev.webhookinbox.provider.scheme.AccountSettings;
import dev.webhookinbox.provider.scheme.SchemeSetup;
import dev.webhookinbox.provider.scheme.VendorClient;
import dev.webhookinbox.provider.signature.CustomScheme;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.Scheme;
import dev.webhookinbox.provider.signature.SignatureSettings;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;

/** Builds providers from their settings, and refuses settings that cannot work. */
public final class ProviderFactory {

    private static final Logger log = LoggerFactory.getLogger(ProviderFactory.class);

    private final Limits defaults;
    private final Map<String, SignatureVerifier> verifiers;
    private final VendorClient client;
    private final Keyring keyring;
    private final boolean secretIsOptional;

    public ProviderFactory(
            Limits defaults,
            Map<String, SignatureVerifier> verifiers,
            VendorClient client,
            Keyring keyring,
            boolean secretIsOptional) {
        this.defaults = defaults;
        this.verifiers = verifiers;
        this.client = client;
        this.keyring = keyring;
        this.secretIsOptional = secretIsOptional;
    }

    /** For providers that are already running, whose last secret must be revocable too. */
    public ProviderFactory allowingNoSecret() {
        return new ProviderFactory(defaults, verifiers, client, keyring, true);
    }

    public Provider create(String name, ProviderSettings settings) {
        String property = SettingsBinder.PREFIX + "." + name;
        checkAnswer(property + ".answer", settings.answer());
        checkPublicUrl(property + ".public-url", settings.publicUrl());
        EventReader events = new EventReader(name, property, settings);
        Authenticator authenticator = authenticator(property, settings, events.items());
        checkAccount(property + ".account", settings.account(), authenticator.main());
        Secrets secrets = new Secrets(name, settings, authenticator, keyring.secretFor(name, authenticator.main()));
        if (settings.allowUnsigned()) {
            log.warn(
                    "{}.allow-unsigned is true: anyone who can reach this application can forge its events.", property);
        } else if (secrets.all().isEmpty() && !secretIsOptional) {
            if (authenticator.main() instanceof AccountScheme scheme) {
                throw new SetupException(
                        property + ".account."
                                + String.join(
                                        " or ", new TreeSet<>(scheme.accounts().keySet())) + " is not set.",
                        "Set it to " + scheme.accountForm()
                                + ". The vendor signs for all its customers with one key, so"
                                + " only this keeps out their events.");
            }
            throw new SetupException(
                    property + ".secret is not set.",
                    "Set it to the provider's signing secret. For a secret per tenant, define a WebhookSecretResolver"
                            + " bean. To accept requests that anyone can forge, set allow-unsigned to true.");
        }
        List<Handshake> handshakes = IntStream.range(0, settings.handshakes().size())
                .mapToObj(i -> new Handshake(
                        property + ".handshakes[" + i + "]",
                        settings.handshakes().get(i)))
                .toList();
        return new Provider(
                name, settings, defaults.of(property, settings), secrets, authenticator, events, handshakes);
    }

    private Authenticator authenticator(String property, ProviderSettings settings, @Nullable Items items) {
        SignatureSettings signature = settings.signature();
        if (signature == null) {
            if (settings.allowUnsigned()
                    && settings.secret() == null
                    && settings.secrets().isEmpty()) {
                return new Authenticator(
                        new CustomScheme("none", (request, secret) -> false), SignatureSettings.Body.RECEIVED);
            }
            Presets presets = new Presets();
            throw new SetupException(
                    property + " is not a preset, and has no signature settings.",
                    Names.suggestion(StringUtils.unqualify(property), presets.names()) + "Set " + property
                            + ".signature.header, or set " + property + ".preset to one of: "
                            + String.join(", ", presets.names()) + ".");
        }
        if (StringUtils.hasText(signature.verifier())) {
            return new Authenticator(custom(property + ".signature.verifier", signature.verifier()), signature.body());
        }
        if (signature.vendor() != null) {
            SchemeSetup setup = new SchemeSetup(
                    property,
                    signature,
                    settings.account(),
                    Stream.concat(Stream.ofNullable(settings.secret()), settings.secrets().stream())
                            .toList(),
                    StringUtils.hasText(settings.publicUrl()),
                    client,
                    keyring.standIns());
            return new Authenticator(setup.create(signature.vendor()), signature.body());
        }
        if (signature.perItem() && items == null) {
            throw new SetupException(
                    property + ".signature.per-item is true, but the body has no list of items.",
                    "Set " + property + ".event.items, for example to \"/events/*\".");
        }
        SignatureSettings alternate = settings.alternateSignature();
        if (alternate != null
                && signature.algorithm().usesPublicKey()
                && !alternate.algorithm().usesPublicKey()) {
            throw new SetupException(
                    property
                            + ".alternate-signature could take a public key for a shared one, which anyone can sign with.",
                    "Make the public-key scheme the alternate, with a key-prefix that marks its keys.");
        }
        return new Authenticator(
                new DeclaredScheme(property + ".signature", signature),
                alternate == null ? null : new DeclaredScheme(property + ".alternate-signature", alternate),
                signature.perItem() ? items : null,
                signature.body());
    }

    private Scheme custom(String property, String bean) {
        SignatureVerifier verifier = verifiers.get(bean);
        if (verifier == null) {
            throw new SetupException(
                    property + " is '" + bean + "', and no SignatureVerifier bean has that name.",
                    Names.suggestion(bean, verifiers.keySet()) + "Define the bean, or correct the name.");
        }
        return new CustomScheme(bean, verifier);
    }

    /** A setting that looks like a guard must not be ignored. */
    private static void checkAccount(String property, AccountSettings account, Scheme scheme) {
        Set<String> unused = new TreeSet<>(account.guards());
        unused.removeAll(
                scheme instanceof AccountScheme vendor ? vendor.accounts().keySet() : Set.of());
        if (!unused.isEmpty()) {
            throw new SetupException(
                    property + "." + unused.iterator().next()
                            + " is set, but this provider's scheme does not check it.",
                    "Remove it, or choose the preset that it belongs to.");
        }
    }

    private static void checkAnswer(String property, ProviderSettings.AnswerSettings answer) {
        if (answer.status() / 100 != 2) {
            throw new SetupException(property + ".status is " + answer.status() + ".", "Set it to a 2xx status.");
        }
        if (answer.retryStatus() < 400 || answer.retryStatus() > 599) {
            throw new SetupException(
                    property + ".retry-status is " + answer.retryStatus() + ", which asks for no retry.",
                    "Set it to a status that the sender retries, such as 503 or 429.");
        }
    }

    private static void checkPublicUrl(String property, @Nullable String url) {
        if (!StringUtils.hasText(url)) {
            return;
        }
        SetupException unresolved = SetupException.ifUnresolved(property, url);
        if (unresolved != null) {
            throw unresolved;
        }
        if (!url.strip().matches("https?://[^/\\s]+\\S*")) {
            throw new SetupException(
                    property + " is not an absolute URL.",
                    "Set it to the URL that is registered with the provider, starting with https://.");
        }
    }
}
