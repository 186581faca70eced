package dev.webhookinbox.provider.signature;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Part;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Sha256;
import java.security.Key;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentLruCache;

/** A scheme that {@link SignatureSettings} describe. */
public final class DeclaredScheme implements Scheme {

    /** A shorter key can be found by trying. */
    public static final int MIN_KEY_BYTES = 8;

    /** Some vendors show a secret with the version of its signatures in front, as in {@code v1,whsec_...}. */
    public static final String VERSION_LABEL = "v\\d{1,2}a?";

    private static final int CACHED_KEYS = 64;
    private static final Pattern LEADING_LABEL = Pattern.compile("\\A" + VERSION_LABEL + ",\\s*");
    private static final Pattern ORIGIN = Pattern.compile("(https?)://(\\[[^]]*]|[^/:?]*)(:\\d+)?");

    private final SignatureSettings settings;
    private final SignatureFormat format;
    private final Template content;
    private final @Nullable Template timestamp;
    private final @Nullable Template bodyHash;
    private final @Nullable Template nonce;
    private final boolean signsUrl;
    private final ConcurrentLruCache<String, Optional<Key>> keys =
            new ConcurrentLruCache<>(CACHED_KEYS, secret -> Optional.ofNullable(decode(secret)));

    public DeclaredScheme(String property, SignatureSettings settings) {
        this.settings = settings;
        this.format = SignatureFormat.of(property, settings);
        this.content = Template.parse(property + ".signed-content", settings.signedContent());
        this.timestamp = Template.parseIfSet(property + ".timestamp", settings.timestamp());
        this.bodyHash = Template.parseIfSet(property + ".body-hash", settings.bodyHash());
        this.nonce = Template.parseIfSet(property + ".nonce", settings.nonce());
        List<Source> signed = content.origins();
        this.signsUrl = signed.contains(Part.URL) || signed.contains(Part.URL_UNESCAPED);
        SchemeRules.check(property, settings, content, timestamp);
    }

    private DeclaredScheme(DeclaredScheme original, SignatureFormat format) {
        this.settings = original.settings;
        this.format = format;
        this.content = original.content;
        this.timestamp = original.timestamp;
        this.bodyHash = original.bodyHash;
        this.nonce = original.nonce;
        this.signsUrl = original.signsUrl;
    }

    /** The same scheme with signatures written another way, to find out what a sender really does. */
    public DeclaredScheme with(SignatureFormat other) {
        return new DeclaredScheme(this, other);
    }

    public SignatureSettings settings() {
        return settings;
    }

    public SignatureFormat format() {
        return format;
    }

    public Template content() {
        return content;
    }

    public @Nullable Template timestamp() {
        return timestamp;
    }

    public @Nullable Template bodyHash() {
        return bodyHash;
    }

    public @Nullable Template nonce() {
        return nonce;
    }

    public boolean signsUrl() {
        return signsUrl;
    }

    @Override
    public boolean accepts(String secret) {
        return key(secret) != null;
    }

    /** Whether the secret starts with this scheme's key prefix, if it has one. */
    public boolean isMeantFor(String secret) {
        return afterKeyPrefix(secret) != null;
    }

    private @Nullable String afterKeyPrefix(String secret) {
        String prefix = requireNonNullElse(settings.keyPrefix(), "");
        String text = secret.startsWith(prefix)
                ? secret
                : LEADING_LABEL.matcher(secret).replaceFirst("");
        return text.startsWith(prefix) ? text.substring(prefix.length()) : null;
    }

    /** Returns null if the secret is no key for this scheme, or if dropping its prefix or decoding it leaves too little. */
    public @Nullable Key key(String secret) {
        return keys.get(secret).orElse(null);
    }

    private @Nullable Key decode(String secret) {
        String text = requireNonNullElse(afterKeyPrefix(secret), secret);
        if (settings.algorithm().usesPublicKey()) {
            text = Encoding.withoutPemArmour(text);
        }
        byte[] bytes = settings.keyEncoding().decode(text);
        boolean asTyped = settings.keyEncoding() == Encoding.TEXT && text.equals(secret);
        return bytes == null || (!asTyped && isGuessable(bytes))
                ? null
                : settings.algorithm().key(bytes);
    }

    /** HMAC pads a key with zeros, so those at its end add nothing. */
    private static boolean isGuessable(byte[] key) {
        for (int i = MIN_KEY_BYTES - 1; i < key.length; i++) {
            if (key[i] != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public List<String> headers() {
        return format.value().headers();
    }

    @Override
    public Verdict verify(Message message, String secret, Instant now, Deadline deadline) {
        return verify(message, secret, now);
    }

    public Verdict verify(Message message, String secret, Instant now) {
        Verdict verdict = verifyAsWritten(message, secret, now);
        Message tight = verdict instanceof Verdict.Refused ? Commas.tightened(message, headers()) : null;
        if (tight == null) {
            return verdict;
        }
        Verdict other = verifyAsWritten(tight, secret, now);
        return other instanceof Verdict.Refused second
                        && verdict instanceof Verdict.Refused first
                        && second.fault().compareTo(first.fault()) < 0
                ? verdict
                : other;
    }

    private Verdict verifyAsWritten(Message message, String secret, Instant now) {
        List<String> entries = format.entries(message);
        if (entries.isEmpty()) {
            return new Verdict.Refused(Verdict.Fault.MISSING, format.place() + " is missing");
        }
        List<byte[]> signatures = format.signatures(entries);
        if (signatures.isEmpty()) {
            String after = format.prefix().isEmpty() ? "" : " after \"" + format.prefix() + "\"";
            return malformed(format.place() + " holds no " + format.encoding() + " signature" + after);
        }
        String signedAt = timestamp == null ? null : timestamp.render(message, entriesOf(entries), text -> text);
        if (timestamp != null && signedAt == null) {
            return malformed("the timestamp " + timestamp + " is missing");
        }
        Key key = requireNonNull(key(secret), "The caller checks that the secret is accepted");
        for (Message spelling : signsUrl ? withAndWithoutPort(message) : List.of(message)) {
            List<byte[]> signed = signedContent(spelling, signedAt);
            if (signed == null) {
                return malformed("the request lacks a part of the signed content " + content);
            }
            if (settings.algorithm().verify(key, signed, signatures)) {
                return checkRest(message, secret, signedAt, now);
            }
        }
        return new Verdict.Refused(
                Verdict.Fault.MISMATCH,
                settings.algorithm().signs() ? "the signature does not match" : "the credentials do not match");
    }

    /** The text's HMAC in this scheme's encoding, or null if the scheme has no HMAC. */
    public @Nullable String hmacOf(String text, String secret) {
        Algorithm algorithm = settings.algorithm();
        Key key = key(secret);
        return key == null || !algorithm.signs() || algorithm.usesPublicKey()
                ? null
                : format.encoding().encode(algorithm.sign(key, List.of(text.getBytes(UTF_8))));
    }

    /** The bytes that the sender signs, or null if the message lacks a part of them. */
    public @Nullable List<byte[]> signedContent(Message message, @Nullable String signedAt) {
        boolean hashed = bodyHash != null && bodyHash.render(message) != null;
        return content.bytes(hashed ? message.withBody(new byte[0]) : message, new Source.Context() {
            @Override
            public @Nullable String timestamp() {
                return signedAt;
            }

            @Override
            public @Nullable String nonce() {
                return nonce == null ? null : nonce.render(message);
            }
        });
    }

    /** These come after the signature, so that what they report is known to be from the real sender. */
    private Verdict checkRest(Message message, String secret, @Nullable String signedAt, Instant now) {
        String hash = bodyHash == null ? null : bodyHash.render(message);
        if (hash != null && !hash.equalsIgnoreCase(Sha256.hex(message.body()))) {
            return new Verdict.Refused(Verdict.Fault.MISMATCH, "the body does not match its signed hash");
        }
        String stale = signedAt == null ? null : ReplayWindow.violation(signedAt, settings, now);
        if (stale != null) {
            return new Verdict.Refused(Verdict.Fault.STALE, stale);
        }
        if (nonce == null) {
            return new Verdict.Authentic(secret);
        }
        String value = nonce.render(message);
        return value == null
                ? malformed("the nonce " + nonce + " is missing")
                : new Verdict.Authentic(secret, new Verdict.Nonce(value, settings.tolerance()));
    }

    private static Verdict malformed(String reason) {
        return new Verdict.Refused(Verdict.Fault.MALFORMED, reason);
    }

    private static Source.Context entriesOf(List<String> entries) {
        return new Source.Context() {
            @Override
            public @Nullable String entry(String name) {
                return entries.stream()
                        .filter(entry -> entry.startsWith(name + "="))
                        .map(entry -> entry.substring(name.length() + 1))
                        .findFirst()
                        .orElse(null);
            }
        };
    }

    /** Twilio signs the port for some products and leaves it out for others. */
    private static List<Message> withAndWithoutPort(Message message) {
        Matcher origin = ORIGIN.matcher(message.url());
        if (!origin.lookingAt()) {
            return List.of(message);
        }
        String usualPort = origin.group(1).equals("https") ? ":443" : ":80";
        String otherPort = origin.group(3) == null ? usualPort : "";
        String url = message.url();
        return List.of(
                message, message.withUrl(url.substring(0, origin.end(2)) + otherPort + url.substring(origin.end())));
    }
}
