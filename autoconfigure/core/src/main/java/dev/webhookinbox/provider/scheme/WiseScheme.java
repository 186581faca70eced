package dev.webhookinbox.provider.scheme;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Text;
import java.security.Key;
import java.security.PublicKey;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Wise: RSA over the body, with a key that Wise publishes for each environment. */
final class WiseScheme extends AccountScheme {

    /** Where the types of event name the profile that they belong to. */
    private static final List<String> PROFILE_PLACES = List.of(
            "/data/resource/profile_id", "/data/resource/profileId", "/data/action/profile_id", "/data/profile_id");

    private final SchemeSetup setup;
    private final List<Key> keys;

    WiseScheme(SchemeSetup setup) {
        super(setup, "X-Signature-SHA256");
        this.setup = setup;
        String published = "dev/webhookinbox/keys/wise-%s.pem"
                .formatted(setup.account().environment().name().toLowerCase(Locale.ROOT));
        this.keys = setup.trusted("RSA public key", WiseScheme::parse, published);
    }

    private static List<Key> parse(String pem) {
        byte[] bytes = Encoding.BASE64.decode(Encoding.withoutPemArmour(pem));
        return Stream.ofNullable(bytes == null ? null : Algorithm.RSA_SHA256.key(bytes))
                .toList();
    }

    @Override
    public Map<String, List<String>> accounts() {
        return Map.of(
                "subscription-id",
                setup.account().subscriptionId(),
                "profile-id",
                setup.account().profileId());
    }

    @Override
    public String accountForm() {
        return "the id of the webhook subscription, or of the profile";
    }

    @Override
    Verdict.Authentic check(Message message, String account, Instant now, Deadline deadline) throws RefusedException {
        List<byte[]> signatures = List.of(decoded(Encoding.BASE64, signatureIn(message)));
        // Wise names no key, so the kit names its own where Wise names the delivery.
        PublicKey standIn =
                setup.standIns().keyFor(String.valueOf(message.headers().get("X-Delivery-Id")));
        if ((standIn != null ? List.<Key>of(standIn) : keys)
                .stream().noneMatch(key -> Algorithm.RSA_SHA256.verify(key, List.of(message.body()), signatures))) {
            throw RefusedException.mismatch(
                    "the signature does not match; check account.environment, and put a newer key of Wise's in the secret");
        }
        String subscription = message.field("/subscription_id");
        String profile = profileOf(message);
        if (!account.equals(subscription) && !account.equals(profile)) {
            throw new RefusedException(
                    Verdict.Fault.OTHER_ACCOUNT,
                    "it is for the subscription '%s', which is not account.subscription-id, and %s"
                            .formatted(
                                    Text.loggable(requireNonNullElse(subscription, "")),
                                    profile == null
                                            ? "it names no profile"
                                            : "for the profile '" + Text.loggable(profile)
                                                    + "', which is not account.profile-id"));
        }
        return new Verdict.Authentic(account);
    }

    private static @Nullable String profileOf(Message message) {
        if ("profile".equals(message.field("/data/resource/type"))) {
            return message.field("/data/resource/id");
        }
        return PROFILE_PLACES.stream()
                .flatMap(place -> Stream.ofNullable(message.field(place)))
                .findFirst()
                .orElse(null);
    }
}
