package dev.webhookinbox.binding;

import java.util.List;

/**
 * How Jackson reads an empty object that is not written as one: PHP writes {@code []}, and XML and forms have empty text.
 * The values are the names of constants that both Jackson 2 and Jackson 3 have.
 *
 * @param shape the {@code CoercionInputShape}
 * @param type the {@code LogicalType}
 * @param action the {@code CoercionAction}
 * @param unless the {@code DeserializationFeature} by which an application has made its own choice
 */
public record EmptyObjects(String shape, String type, String action, String unless) {

    /** A map is empty, and any other object is absent. */
    public static final List<EmptyObjects> RULES = List.of(
            new EmptyObjects("EmptyArray", "Map", "AsEmpty", "ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT"),
            new EmptyObjects("EmptyArray", "POJO", "AsNull", "ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT"),
            new EmptyObjects("EmptyString", "Map", "AsEmpty", "ACCEPT_EMPTY_STRING_AS_NULL_OBJECT"),
            new EmptyObjects("EmptyString", "POJO", "AsNull", "ACCEPT_EMPTY_STRING_AS_NULL_OBJECT"));
}
