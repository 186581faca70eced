package dev.webhookinbox.envelope;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.template.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each change becomes an event in its own shape, and one with several messages or statuses becomes one for each of them. */
final class WhatsAppEnvelope {

    private static final List<String> LISTS = List.of("messages", "statuses");

    private WhatsAppEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        Json json = request.payload().json();
        List<Message> events = new ArrayList<>();
        for (Json entry : json == null ? List.<Json>of() : json.elementsAt("/entry")) {
            Unwrapped event = new Unwrapped(request, "x-whatsapp-")
                    .add("account-id", entry.textAt("/id"))
                    .add("time", entry.textAt("/time"));
            List<Json> changes = entry.elementsAt("/changes");
            (changes.isEmpty() ? List.of(entry) : changes)
                    .forEach(change -> split(change).forEach(body -> events.add(event.with(body))));
        }
        return events.isEmpty() ? null : events;
    }

    private static List<byte[]> split(Json change) {
        List<byte[]> bodies = new ArrayList<>();
        Map<String, Json> outer = change.fields();
        Map<String, Json> shared = change.fieldsAt("/value");
        shared.keySet().removeAll(LISTS);
        List<Json> contacts = change.elementsAt("/value/contacts");
        Map<String, List<Json>> contactsById =
                contacts.stream().collect(Collectors.groupingBy(contact -> String.valueOf(contact.textAt("/wa_id"))));
        for (String list : LISTS) {
            for (Json item : change.elementsAt("/value/" + list)) {
                Map<String, Object> value = new LinkedHashMap<>(shared);
                value.put(list, List.of(item));
                // A listener reads the first contact, so that must be this message's sender.
                value.computeIfPresent(
                        "contacts",
                        (name, all) -> contacts.size() == 1
                                ? all
                                : contactsById.getOrDefault(
                                        String.valueOf(
                                                item.textAt(list.equals("messages") ? "/from" : "/recipient_id")),
                                        List.of()));
                Map<String, Object> one = new LinkedHashMap<>(outer);
                one.put("value", value);
                bodies.add(Json.write(one));
            }
        }
        return bodies.isEmpty() ? List.of(change.bytes()) : bodies;
    }
}
