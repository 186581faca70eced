package dev.webhookinbox.it.provider;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.Release;
import dev.webhookinbox.test.TestWebhook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** An entry of {@code preset-events.yml}. */
public record PresetEvent(
        String preset,
        String event,
        Map<String, String> headers,
        List<String> type,
        Map<String, String> alike,
        Map<String, String> retry,
        Boolean repeats,
        Instant time,
        String was,
        Release until) {

    public PresetEvent {
        headers = requireNonNullElse(headers, Map.of());
        alike = requireNonNullElse(alike, Map.of());
        retry = requireNonNullElse(retry, Map.of());
        repeats = requireNonNullElse(repeats, false);
        until = requireNonNullElse(until, Release.V0_1_0);
    }

    public static List<PresetEvent> all() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .build();
        Map<String, List<Map<String, Object>>> yaml =
                new Yaml().load(PresetEvent.class.getResourceAsStream("/preset-events.yml"));
        List<PresetEvent> all = new ArrayList<>();
        yaml.forEach((preset, entries) -> entries.forEach(entry -> {
            Map<String, Object> fields = new HashMap<>(entry);
            fields.put("preset", preset);
            all.add(mapper.convertValue(fields, PresetEvent.class));
        }));
        return all;
    }

    static Stream<PresetEvent> firstOfEach() {
        Set<String> seen = new HashSet<>();
        return all().stream().filter(each -> seen.add(each.preset()));
    }

    public List<String> typeIn(Release release) {
        return was != null && release.compareTo(until) <= 0 ? List.of(was) : type;
    }

    public Request request() {
        return new Request(event, headers);
    }

    /** The request as it is, and as the vendor changes it. */
    public List<Request> retries() {
        return Stream.concat(Stream.of(request()), edited(retry).stream()).toList();
    }

    public List<Request> similarEvents() {
        return edited(alike);
    }

    private List<Request> edited(Map<String, String> edits) {
        List<Request> requests = new ArrayList<>();
        edits.forEach((from, to) -> {
            Map<String, String> changed = new HashMap<>(headers);
            changed.replaceAll((name, value) -> value.replace(from, to));
            requests.add(new Request(event.replace(from, to), changed));
        });
        assertThat(requests).as("the edited requests").noneMatch(request()::equals);
        return requests;
    }

    @Override
    public String toString() {
        return preset + " " + type;
    }

    public record Request(String body, Map<String, String> headers) {

        TestWebhook in(TestWebhook webhook) {
            headers.forEach(webhook::header);
            return webhook.body(body);
        }
    }
}
