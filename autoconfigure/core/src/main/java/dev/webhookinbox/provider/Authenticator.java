package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.signature.Scheme;
import dev.webhookinbox.provider.signature.SignatureSettings;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.UnavailableException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries a request against a provider's schemes and secrets. */
public final class Authenticator {

    private static final Verdict.Refused NO_SECRET =
            new Verdict.Refused(Verdict.Fault.NO_SECRET, "there is no usable secret for this route");
    private static final Verdict.Refused NO_ITEMS =
            new Verdict.Refused(Verdict.Fault.MISSING, "the body has no signed items");

    private final Scheme main;
    private final @Nullable DeclaredScheme alternate;
    private final @Nullable Items signedItems;
    private final SignatureSettings.Body signedBody;

    Authenticator(Scheme only, SignatureSettings.Body signedBody) {
        this(only, null, null, signedBody);
    }

    Authenticator(
            Scheme main,
            @Nullable DeclaredScheme alternate,
            @Nullable Items signedItems,
            SignatureSettings.Body signedBody) {
        this.signedBody = signedBody;
        this.main = main;
        this.alternate = alternate;
        this.signedItems = signedItems;
    }

    public Scheme main() {
        return main;
    }

    /** The headers that carry its signatures, in lower case. */
    Set<String> headers() {
        return Stream.concat(Stream.of(main), Stream.ofNullable(alternate))
                .flatMap(scheme -> scheme.headers().stream())
                .map(header -> header.toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The schemes that are described in data. */
    List<DeclaredScheme> declared() {
        return Stream.concat(Stream.of(main), Stream.ofNullable(alternate))
                .filter(DeclaredScheme.class::isInstance)
                .map(DeclaredScheme.class::cast)
                .toList();
    }

    /** The schemes that a secret is a key of. A public key is never also tried as a shared one: anyone has it. */
    public List<Scheme> schemesFor(String secret) {
        List<Scheme> schemes = new ArrayList<>(2);
        if (alternate != null && alternate.isMeantFor(secret)) {
            if (alternate.accepts(secret)) {
                schemes.add(alternate);
            }
            if (alternate.settings().algorithm().usesPublicKey()) {
                return schemes;
            }
        }
        if (main.accepts(secret)) {
            schemes.add(main);
        }
        return schemes;
    }

    public Verdict verify(Message message, List<String> secrets, Instant now, Deadline deadline)
            throws UnavailableException {
        if (signedItems == null) {
            return verifyOne(signedBody.of(message), secrets, now, deadline);
        }
        List<Verdict.Item> items = new ArrayList<>();
        Verdict.Authentic proof = null;
        Verdict.Refused refusal = null;
        for (Message item : requireNonNullElse(signedItems.in(message), List.<Message>of())) {
            Verdict verdict = verifyOne(item, secrets, now, deadline);
            items.add(new Verdict.Item(item, verdict));
            if (verdict instanceof Verdict.Authentic authentic) {
                proof = authentic;
            } else if (!hasTokens()) {
                return verdict;
            } else if (refusal == null) {
                refusal = (Verdict.Refused) verdict;
            }
        }
        if (proof == null) {
            return requireNonNullElse(refusal, NO_ITEMS);
        }
        return refusal == null ? proof : new Verdict.Authentic(proof.secret(), proof.nonce(), items);
    }

    /**
     * A token belongs to one subscription, and a sender may mix those of several in a request. A wrong signature, in contrast,
     * means a forgery or a missing key, and the sender must not be told that the item has arrived.
     */
    private boolean hasTokens() {
        return main instanceof DeclaredScheme scheme
                && !scheme.settings().algorithm().signs();
    }

    /** Of several refusals, the one that got furthest says most. */
    private Verdict verifyOne(Message message, List<String> secrets, Instant now, Deadline deadline)
            throws UnavailableException {
        Verdict.Refused furthest = NO_SECRET;
        for (String secret : secrets) {
            for (Scheme scheme : schemesFor(secret)) {
                Verdict verdict = scheme.verify(message, secret, now, deadline);
                if (!(verdict instanceof Verdict.Refused refused)) {
                    return verdict;
                }
                furthest = refused.fault().compareTo(furthest.fault()) > 0 ? refused : furthest;
            }
        }
        if (furthest.fault() == Verdict.Fault.UNCHECKED) {
            throw new UnavailableException(furthest.reason(), null);
        }
        return furthest;
    }

    /** Lets a verified handshake prove that we have the secret too. */
    public Source.Context signer(@Nullable String secret) {
        return new Source.Context() {
            @Override
            public @Nullable String signatureOf(String text) {
                return secret != null && main instanceof DeclaredScheme scheme ? scheme.hmacOf(text, secret) : null;
            }
        };
    }
}
