package dev.webhookinbox.provider;

import dev.webhookinbox.provider.envelope.Envelope;
import dev.webhookinbox.provider.scheme.AccountSettings;
import dev.webhookinbox.provider.signature.SignatureSettings;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesSource;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * One entry of {@code webhooks.providers}. A preset is a file of these same keys.
 *
 * @param preset Preset to start from. By default the provider's own name, if that is a preset.
 * @param secret Signing secret, token or public key.
 * @param secrets Several secrets, of which any one may match. For rotation.
 * @param account Which of the vendor's customers this is, where the vendor signs with its own key.
 * @param methods HTTP methods by which events come.
 * @param allowUnsigned Whether to accept requests that carry no signature.
 * @param verifyToken Token that the sender presents in a handshake, such as Meta's.
 * @param publicUrl URL that the sender calls, for schemes that sign it.
 * @param maxBodySize Largest body that this provider may send.
 * @param ackTimeout Time within which this provider gets its answer.
 * @param deadline How long the sender waits. It gets its answer within four fifths of that.
 * @param retryWindow How long the sender keeps retrying. A shorter retention gives a warning.
 * @param timeZone Zone of event times that have none.
 * @param charset Charset of the bodies that name none and are not in UTF-8.
 * @param requestId Header whose value goes into the log context.
 * @param signature How requests are authenticated.
 * @param alternateSignature A second scheme, for the secrets that start with its key prefix.
 * @param event Where an event's id, type and time are.
 * @param ordering Which events run one at a time.
 * @param answer What the sender requires of an answer.
 * @param handshakes Requests that are answered and not stored.
 */
@ConfigurationPropertiesSource
public record ProviderSettings(
        @Nullable String preset,
        @Nullable String secret,
        @DefaultValue List<String> secrets,
        @DefaultValue AccountSettings account,
        @DefaultValue("POST") List<String> methods,
        boolean allowUnsigned,
        @Nullable String verifyToken,
        @Nullable String publicUrl,
        @Nullable DataSize maxBodySize,
        @Nullable Duration ackTimeout,
        @Nullable Duration deadline,
        @Nullable Duration retryWindow,
        @DefaultValue("UTC") ZoneId timeZone,
        @Nullable Charset charset,
        @Nullable String requestId,
        @Nullable SignatureSettings signature,
        @Nullable SignatureSettings alternateSignature,
        @DefaultValue Event event,
        @DefaultValue Ordering ordering,
        @DefaultValue AnswerSettings answer,
        @DefaultValue List<HandshakeSettings> handshakes) {

    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "ProviderSettings[preset=" + preset + "]";
    }

    /**
     * Where an event's id, type and time are.
     *
     * @param id Template for the id on which duplicates are judged.
     * @param variant Template for what tells apart events that share an id. Without a value, each request is a new event.
     * @param formerId Template for the id that the whole request had under earlier settings.
     * @param type Template for the type.
     * @param time Template for the time at which the event happened.
     * @param envelope Kind of envelope to take the events out of, before the other keys read them.
     * @param items JSON Pointer to the events of a request that holds several, with "*" for their index.
     * @param batch Earlier name of "items". It wins if both are set.
     * @param bodyHashFallback Whether equal bodies with no id are duplicates.
     */
    @ConfigurationPropertiesSource
    public record Event(
            @Nullable String id,
            @Nullable String variant,
            @Nullable String formerId,

            @DefaultValue("{/type} | {/event} | {/event_type}")
            String type,

            @Nullable String time,
            @Nullable Envelope envelope,
            @Nullable String items,
            @Nullable String batch,
            @DefaultValue("true") boolean bodyHashFallback) {}

    /**
     * Which events run one at a time.
     *
     * @param key Template for the key. Events that share it run one at a time, oldest first.
     * @param delay How long an event with a key waits for older stragglers.
     */
    @ConfigurationPropertiesSource
    public record Ordering(
            @Nullable String key, @DefaultValue("0s") Duration delay) {}

    /**
     * What the sender requires of an answer.
     *
     * @param status Status for a stored event.
     * @param body Body for a stored event.
     * @param contentType Content type of that body.
     * @param retryStatus Status that asks the sender to retry.
     */
    @ConfigurationPropertiesSource
    public record AnswerSettings(
            @DefaultValue("200") int status,
            @DefaultValue("") String body,
            @Nullable String contentType,
            @DefaultValue("503") int retryStatus) {}
}
