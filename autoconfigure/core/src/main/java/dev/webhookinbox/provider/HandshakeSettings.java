package dev.webhookinbox.provider;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesSource;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * A request that tests the endpoint, and its answer.
 *
 * @param method HTTP method of the handshake.
 * @param when Template for the value that tells a handshake from an event.
 * @param matches Regular expression that this value matches in a handshake.
 * @param signed Whether the signature is verified first.
 * @param token Template for a value that must equal the provider's verify-token.
 * @param status Status of the answer.
 * @param contentType Content type of the answer: text/plain or application/json.
 * @param headers Headers of the answer, each as "Name: template".
 * @param body Template for the body of the answer.
 */
@ConfigurationPropertiesSource
public record HandshakeSettings(
        @DefaultValue("POST") String method,
        @DefaultValue("") String when,
        @DefaultValue("(?s).+") String matches,
        @DefaultValue("true") boolean signed,
        @Nullable String token,
        @DefaultValue("200") int status,
        @DefaultValue("text/plain") String contentType,
        @DefaultValue List<String> headers,
        @DefaultValue("") String body) {}
