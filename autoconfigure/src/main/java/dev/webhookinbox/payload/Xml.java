package dev.webhookinbox.payload;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An XML document as JSON. Child elements and attributes become fields by their local names, and a repeated one becomes a
 * list. No DTD is read, so no entity is resolved and nothing is fetched.
 *
 * @param root the name of the outermost element
 * @param json what is in it
 */
record Xml(String root, Json json) {

    private static final int MAX_DEPTH = 90;
    private static final int MAX_NODES = 20_000;

    /** Returns null if the text is not well-formed, uses an entity, or is beyond the limits. */
    static @Nullable Xml parse(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            try {
                return read(reader);
            } finally {
                reader.close();
            }
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK lacks the texts of some of its complaints about a DTD.
            return null;
        }
    }

    private static @Nullable Xml read(XMLStreamReader reader) throws XMLStreamException {
        Deque<Element> open = new ArrayDeque<>();
        Xml document = null;
        for (int nodes = 0; reader.hasNext(); ) {
            reader.next();
            if (reader.isStartElement()) {
                nodes += 1 + reader.getAttributeCount();
                if (nodes > MAX_NODES || open.size() == MAX_DEPTH) {
                    return null;
                }
                open.push(new Element(reader));
            } else if (reader.isCharacters() && !open.isEmpty()) {
                open.element().text.append(reader.getText());
            } else if (reader.isEndElement() && open.size() > 1) {
                Element child = open.pop();
                open.element().add(child);
            } else if (reader.isEndElement()) {
                Json json = Json.of(open.pop().content());
                document = json == null ? null : new Xml(reader.getLocalName(), json);
            } else if (reader.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
                return null;
            }
        }
        return document;
    }

    private static final class Element {

        private final String name;
        private final Map<String, String> attributes = new LinkedHashMap<>(0);
        private final Map<String, List<@Nullable Object>> children = new LinkedHashMap<>(0);
        private final StringBuilder text = new StringBuilder(0);

        Element(XMLStreamReader start) {
            name = start.getLocalName();
            for (int i = 0; i < start.getAttributeCount(); i++) {
                attributes.put(start.getAttributeLocalName(i), start.getAttributeValue(i));
            }
        }

        /** Text has no room for attributes, so the currency of an amount goes beside it, as {@code amount@currency}. */
        void add(Element child) {
            if ("true".equals(child.attributes.get("nil"))) {
                add(child.name, null);
            } else if (child.isText()) {
                add(child.name, child.text.toString());
                child.attributes.forEach((attribute, value) -> add(child.name + "@" + attribute, value));
            } else {
                add(child.name, child.content());
            }
        }

        private void add(String field, @Nullable Object value) {
            children.computeIfAbsent(field, key -> new ArrayList<>(1)).add(value);
        }

        private boolean isText() {
            return children.isEmpty()
                    && !isList()
                    && (attributes.isEmpty() || !text.toString().isBlank());
        }

        /** Braintree and other Rails applications mark a list in this way. */
        private boolean isList() {
            return "array".equals(attributes.get("type"));
        }

        Object content() {
            if (isList()) {
                List<@Nullable Object> items = new ArrayList<>();
                children.forEach((field, values) -> items.addAll(field.contains("@") ? List.of() : values));
                return items;
            }
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            attributes.forEach((attribute, value) ->
                    fields.put(children.containsKey(attribute) ? "@" + attribute : attribute, value));
            children.forEach((field, values) -> fields.put(field, values.size() == 1 ? values.get(0) : values));
            if (!text.toString().isBlank()) {
                fields.put("#text", text.toString());
            }
            return fields;
        }
    }
}
