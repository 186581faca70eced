package dev.webhookinbox.payload;

import dev.webhookinbox.support.Text;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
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

    /** The parser quotes names, and takes a piece of a value for a name where an ampersand or a bracket is not escaped. */
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    /** What stands before the reason, and the names that follow a complaint about a namespace. */
    private static final Pattern FRAME = Pattern.compile("(?s)^.*?Message: (http\\S*#(?=[A-Z]))?|(?<=\\w)\\?.*|\\.$");

    /** Refuses a text that is not well-formed, uses an entity, or is beyond the limits. */
    static Xml parse(String text) throws MalformedException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            try {
                return read(reader, text.length());
            } finally {
                reader.close();
            }
        } catch (XMLStreamException e) {
            throw malformed(text, e);
        } catch (MissingResourceException e) {
            // The JDK lacks the texts of some of its complaints about a DTD.
            throw new MalformedException("is XML with a malformed DTD");
        }
    }

    private static MalformedException malformed(String text, XMLStreamException complaint) {
        String reason = QUOTED.matcher(String.valueOf(complaint.getMessage()))
                .replaceAll(quoted -> quoted.group().matches("\\p{Punct}{2,5}") ? "$0" : "\"…\"");
        Location place = complaint.getLocation();
        long skipped = text.chars()
                .takeWhile(Character::isWhitespace)
                .filter(c -> c == '\n')
                .count();
        return new MalformedException(
                "XML",
                skipped + (place == null ? 1 : place.getLineNumber()),
                place == null ? 1 : place.getColumnNumber(),
                Text.loggable(FRAME.matcher(reason).replaceAll("")));
    }

    private static Xml read(XMLStreamReader reader, int length) throws XMLStreamException, MalformedException {
        Deque<Element> open = new ArrayDeque<>();
        Xml document = null;
        for (int nodes = 0; reader.hasNext(); ) {
            reader.next();
            if (reader.isStartElement()) {
                nodes += 1 + reader.getAttributeCount();
                if (nodes > MAX_NODES || open.size() == MAX_DEPTH) {
                    throw beyondTheLimits();
                }
                open.push(new Element(reader));
            } else if (reader.isCharacters() && !open.isEmpty()) {
                open.element().text.append(reader.getText());
            } else if (reader.isEndElement() && open.size() > 1) {
                Element child = open.pop();
                open.element().add(child);
            } else if (reader.isEndElement()) {
                Json json = Json.ofBody(open.pop().content(), length);
                document = json == null ? null : new Xml(reader.getLocalName(), json);
            } else if (reader.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
                throw new XMLStreamException("An entity of its own is not read", reader.getLocation());
            }
        }
        if (document == null) {
            throw beyondTheLimits();
        }
        return document;
    }

    private static MalformedException beyondTheLimits() {
        return new MalformedException(
                "is XML with over %d elements and attributes, or over %d levels".formatted(MAX_NODES, MAX_DEPTH));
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
