package dev.webhookinbox.provider.envelope;

import static java.util.function.Predicate.not;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each change becomes an event in its own shape, and one with several messages or statuses becomes one for each of them. */
final class WhatsAppEnvelope {

    private static final List<String> LISTS = List.of("messages", "statuses");
    private static final List<String> CONTACT_IDS = List.of("/user_id", "/wa_id");
    private static final List<String> PERSON_IDS =
            List.of("/from_user_id", "/from", "/recipient_user_id", "/recipient_id");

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
        for (String list : LISTS) {
            List<Json> items = change.elementsAt("/value/" + list);
            List<List<Json>> contacts = contactsOfEach(items, change.elementsAt("/value/contacts"));
            for (int i = 0; i < items.size(); i++) {
                Map<String, Object> value = new LinkedHashMap<>(shared);
                value.put(list, List.of(items.get(i)));
                value.replace("contacts", contacts.get(i));
                Map<String, Object> one = new LinkedHashMap<>(outer);
                one.put("value", value);
                bodies.add(Json.write(one));
            }
        }
        return bodies.isEmpty() ? List.of(change.bytes()) : bodies;
    }

    /** A listener reads the first contact, so that must be the person whom its message or status is about. */
    private static List<List<Json>> contactsOfEach(List<Json> items, List<Json> contacts) {
        Map<String, Json> byId = new HashMap<>();
        contacts.forEach(contact -> texts(contact, CONTACT_IDS).forEach(id -> byId.putIfAbsent(id, contact)));
        List<List<Json>> own = items.stream()
                .map(item -> texts(item, PERSON_IDS)
                        .flatMap(id -> Stream.ofNullable(byId.get(id)))
                        .limit(1)
                        .toList())
                .toList();
        // A contact's wa_id can differ from the phone number in its message.
        return contacts.size() == 1 && own.stream().allMatch(List::isEmpty)
                ? Collections.nCopies(items.size(), contacts)
                : own;
    }

    private static Stream<String> texts(Json json, List<String> pointers) {
        return pointers.stream()
                .flatMap(pointer -> Stream.ofNullable(json.textAt(pointer)))
                .filter(not(String::isEmpty));
    }
}
