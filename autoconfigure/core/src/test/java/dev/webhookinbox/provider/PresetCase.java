package dev.webhookinbox.it.provider;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;

/** An entry of {@code preset-cases.yml}. */
record PresetCase(
        String name,
        String preset,
        String secret,
        String query,
        Map<String, String> headers,
        String body,
        String tamper,
        Boolean window,
        List<String> ids,
        List<String> types,
        Instant time,
        Integer status,
        String answer) {

    static final long SIGNED_AT = 1_800_000_000L;

    PresetCase {
        preset = requireNonNullElse(preset, name);
        headers = requireNonNullElse(headers, Map.of());
        window = requireNonNullElse(window, false);
        status = requireNonNullElse(status, 200);
        answer = requireNonNullElse(answer, "");
    }

    static List<PresetCase> all() {
        Object yaml = new Yaml().load(PresetCase.class.getResourceAsStream("/preset-cases.yml"));
        return List.of(JsonMapper.shared().convertValue(yaml, PresetCase[].class));
    }

    /** The properties of a provider of this preset. */
    String[] provider(String provider, String key) {
        String prefix = "webhooks.providers." + provider;
        return new String[] {
            prefix + ".preset=" + preset,
            prefix + ".secret=" + key,
            prefix + ".public-url=https://hooks.example.com/webhooks/" + name
        };
    }

    String path(String provider) {
        return "/webhooks/" + provider + (query == null ? "" : "?" + query);
    }

    @Override
    public String toString() {
        return name;
    }
}
