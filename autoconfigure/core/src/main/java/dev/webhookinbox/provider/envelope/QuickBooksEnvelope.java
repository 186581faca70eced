package dev.webhookinbox.provider.envelope;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** QuickBooks' older format lists changed entities under each company. Each becomes an event, with its company's {@code realmId}. */
final class QuickBooksEnvelope {

    private QuickBooksEnvelope() {}

    static @Nullable List<Message> open(Message request) {
        Json json = request.payload().json();
        List<Message> events = new ArrayList<>();
        for (Json company : json == null ? List.<Json>of() : json.elementsAt("/eventNotifications")) {
            List<Json> entities = company.elementsAt("/dataChangeEvent/entities");
            Json realm = company.at("/realmId");
            for (Json entity : entities) {
                Map<String, @Nullable Json> fields = new LinkedHashMap<>(entity.fields());
                fields.put("realmId", realm);
                events.add(request.withBody(Json.write(fields)));
            }
            if (entities.isEmpty()) {
                events.add(request.withBody(company.bytes()));
            }
        }
        return events.isEmpty() ? null : events;
    }
}
