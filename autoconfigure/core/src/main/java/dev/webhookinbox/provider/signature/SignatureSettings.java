package dev.webhookinbox.provider.signature;

import dev.webhookinbox.provider.template.Message;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesSource;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * How a provider authenticates its requests.
 *
 * @param algorithm How the sender proves that it has the key.
 * @param header Header that holds the signature or the token.
 * @param value Template for a signature or token that is not simply a header, such as "{query:token}".
 * @param separator What separates the entries of a value that holds several, such as ",".
 * @param prefix What stands before each signature, such as "sha256=".
 * @param encoding How the signature is written. Hex by default; text for a token.
 * @param keyPrefix What to drop from the start of the secret, if it is there.
 * @param keyEncoding How the secret is written.
 * @param signedContent Template for what is signed.
 * @param timestamp Template for the time of signing, such as "{header:X-Timestamp}" or "{entry:t}".
 * @param timestampUnit How the time of signing is written.
 * @param tolerance How far the time of signing may be from now, either way.
 * @param bodyHash Template for a signed hex SHA-256 of the body. Where it has a value, it takes the place of "{form}".
 * @param nonce Template for a signed value that may vouch for one event only.
 * @param perItem Whether each of the items in a request carries its own signature.
 * @param body Which bytes of a compressed body are signed.
 * @param vendor Built-in scheme of one vendor. Of the keys above, it reads only the tolerance and the body.
 * @param verifier Name of a SignatureVerifier bean that replaces all of the above.
 */
@ConfigurationPropertiesSource
public record SignatureSettings(
        @DefaultValue("hmac-sha256") Algorithm algorithm,
        @Nullable String header,
        @Nullable String value,
        @Nullable String separator,
        @Nullable String prefix,
        @Nullable Encoding encoding,
        @Nullable String keyPrefix,
        @DefaultValue("text") Encoding keyEncoding,
        @DefaultValue("{body}") String signedContent,
        @Nullable String timestamp,
        @DefaultValue("seconds") TimestampUnit timestampUnit,

        @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS)
        Duration tolerance,

        @Nullable String bodyHash,
        @Nullable String nonce,
        boolean perItem,
        @DefaultValue("received") Body body,
        @Nullable Vendor vendor,
        @Nullable String verifier) {

    /** Which bytes of a compressed body are signed. */
    public enum Body {
        /** The sender compresses, and then signs. */
        RECEIVED,
        /** The sender signs, and then compresses. */
        INFLATED;

        /** The message with these bytes as its body. */
        public Message of(Message message) {
            return this == RECEIVED ? message.asReceived() : message;
        }
    }
}
