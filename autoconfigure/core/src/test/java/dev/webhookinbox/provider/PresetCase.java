package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;

/** An entry of {@code preset-cases.yml}. */
public record PresetCase(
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

    public static final long SIGNED_AT = 1_800_000_000L;

    static final String ORIGIN = "https://hooks.example.com";

    private static final List<PresetCase> ALL = List.of(JsonMapper.shared()
            .convertValue(
                    new Yaml().load(PresetCase.class.getResourceAsStream("/preset-cases.yml")), PresetCase[].class));

    public PresetCase {
        preset = requireNonNullElse(preset, name);
        headers = requireNonNullElse(headers, Map.of());
        window = requireNonNullElse(window, false);
        status = requireNonNullElse(status, 200);
        answer = requireNonNullElse(answer, "");
    }

    public static List<PresetCase> all() {
        return ALL;
    }

    public static PresetCase named(String name) {
        return all().stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
    }

    /** The properties of a provider of this preset. */
    public String[] provider(String key) {
        String prefix = "webhooks.providers." + name;
        return new String[] {
            prefix + ".preset=" + preset, prefix + ".secret=" + key, prefix + ".public-url=" + ORIGIN + route()
        };
    }

    String route() {
        return "/webhooks/" + name;
    }

    public String path() {
        return route() + (query == null ? "" : "?" + query);
    }

    @Override
    public String toString() {
        return name;
    }
}
