package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.payload.Payload;
import dev.webhookinbox.provider.envelope.Envelope;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonPointer;

/** Where a body keeps its items: a pointer to an array, and a pointer into each element. */
public record Items(JsonPointer array, JsonPointer item) {

    static @Nullable Items parse(String property, @Nullable String pointer) {
        if (!StringUtils.hasText(pointer)) {
            return null;
        }
        String[] sides = pointer.split("/\\*(?=/|$)", -1);
        if (!pointer.startsWith("/") || sides.length > 2) {
            throw new SetupException(
                    property + " is \"" + pointer + "\", which is no pointer to a list of events.",
                    "Write \"/events/*\" for the array \"events\", or \"/*\" for a body that is an array.");
        }
        return new Items(JsonPointer.compile(sides[0]), JsonPointer.compile(sides.length == 2 ? sides[1] : ""));
    }

    /** Returns null if the body is no such list, or has too many items. */
    @Nullable
    List<Message> in(Message message) {
        Json json = message.payload().at(array);
        List<Json> elements = json == null ? null : json.elements(Envelope.MAX_EVENTS);
        // XML cannot show that one element is a list.
        if (elements == null
                && json != null
                && message.payload().format() == Payload.Format.XML
                && !json.fields().isEmpty()) {
            elements = List.of(json);
        }
        return elements == null
                ? null
                : elements.stream()
                        .map(element -> message.withBody(
                                requireNonNullElse(element.at(item), element).bytes()))
                        .toList();
    }
}
