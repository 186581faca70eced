package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.provider.signature.SignatureSettings;
import dev.webhookinbox.provider.signature.Vendor;
import dev.webhookinbox.support.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;

/**
 * What a vendor's scheme is built from.
 *
 * @param property the provider's property prefix
 * @param signature its signature settings
 * @param account its account settings
 * @param secrets its secrets as they are written
 * @param hasPublicUrl whether a request's URL is configured, and so not the sender's to choose
 * @param client fetches keys
 * @param standIns the test kit's keys
 */
public record SchemeSetup(
        String property,
        SignatureSettings signature,
        AccountSettings account,
        List<String> secrets,
        boolean hasPublicUrl,
        VendorClient client,
        StandIns standIns) {

    public VendorScheme create(Vendor vendor) {
        return switch (vendor) {
            case AMAZON_SNS -> new AmazonSnsScheme(this);
            case APPLE -> new AppleScheme(this);
            case BRAINTREE -> new BraintreeScheme(this);
            case CONTENTFUL -> new ContentfulScheme(this);
            case GOOGLE -> new GoogleScheme(this);
            case MERCADO_PAGO -> new MercadoPagoScheme(this);
            case NETLIFY -> HashedBodyJwtScheme.netlify(this);
            case PAYPAL -> new PayPalScheme(this);
            case PLAID -> new PlaidScheme(this);
            case VONAGE -> HashedBodyJwtScheme.vonage(this);
            case WISE -> new WiseScheme(this);
        };
    }

    /** An account setting that is set and resolved. Under the test kit, one that is not counts as unset. */
    @Nullable
    String optional(String key, @Nullable String value) {
        SetupException unresolved =
                value == null ? null : SetupException.ifUnresolved(property + ".account." + key, value);
        if (unresolved != null && !standIns.isPresent()) {
            throw unresolved;
        }
        return unresolved == null && StringUtils.hasText(value) ? value.strip() : null;
    }

    /** Stops start-up for a missing account setting, except under the test kit. */
    void missing(String key, String remedy) {
        if (!standIns.isPresent()) {
            throw new SetupException(property + ".account." + key + " is not set.", remedy);
        }
    }

    /** What the secrets hold in the place of a vendor's own certificates or public keys. None if there is no secret. */
    <T> List<T> trusted(String kind, Function<String, List<T>> parser) {
        List<T> trusted = new ArrayList<>();
        for (String secret : secrets) {
            List<T> parsed = parser.apply(secret);
            if (parsed.isEmpty() && !standIns.isPresent()) {
                throw new SetupException(
                        property + ".secret is no " + kind + ".",
                        "This vendor signs with its own key, so remove the secret and name your account under "
                                + property + ".account.");
            }
            trusted.addAll(parsed);
        }
        return trusted;
    }

    /** The same, with the vendor's own from a file in the jar if there is no secret. */
    <T> List<T> trusted(String kind, Function<String, List<T>> parser, String builtIn) {
        List<T> configured = trusted(kind, parser);
        try {
            return configured.isEmpty()
                    ? parser.apply(new ClassPathResource(builtIn, SchemeSetup.class.getClassLoader())
                            .getContentAsString(UTF_8))
                    : configured;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + builtIn, e);
        }
    }

    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "SchemeSetup[" + property + "]";
    }
}
