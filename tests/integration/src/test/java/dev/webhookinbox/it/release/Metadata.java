package dev.webhookinbox.it.release;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.provider.HandshakeSettings;
import dev.webhookinbox.provider.ProviderSettings;
import dev.webhookinbox.provider.scheme.AccountSettings;
import dev.webhookinbox.provider.signature.SignatureSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The keys in the IDE metadata that the build generates. */
final class Metadata {

    private Metadata() {}

    /** By the heading under which the manual lists them. */
    static Map<String, List<JsonNode>> keys() {
        return Map.of(
                "General keys",
                read("spring-configuration-metadata.json").stream()
                        .filter(key -> key.get("name").asString().startsWith("webhooks."))
                        .toList(),
                "Provider keys",
                of(ProviderSettings.class),
                "Listener keys",
                read("spring/configuration-metadata/dev.webhookinbox.autoconfigure.settings.ListenerProperties.json"),
                "Account keys",
                of(AccountSettings.class),
                "Signature keys",
                of(SignatureSettings.class),
                "Handshake keys",
                of(HandshakeSettings.class));
    }

    static String name(JsonNode key) {
        return key.get("name").asString().replaceFirst("^webhooks\\.", "");
    }

    private static List<JsonNode> of(Class<?> settings) {
        return read("spring/configuration-metadata/" + settings.getName() + ".json");
    }

    private static List<JsonNode> read(String file) {
        URL library =
                WebhookListener.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader ours = new URLClassLoader(new URL[] {library}, null)) {
            return List.copyOf(JsonMapper.shared()
                    .readTree(ours.getResourceAsStream("META-INF/" + file))
                    .get("properties")
                    .values());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
