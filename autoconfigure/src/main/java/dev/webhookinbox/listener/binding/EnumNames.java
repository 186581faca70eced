package dev.webhookinbox.listener.binding;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.webhookinbox.support.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * How an enum's constants may be written.
 *
 * @param unnamed the constants that the user has given no name, which match in any letter case and punctuation
 * @param names the names as the user has set them; null if a number may pick a constant by its position
 * @param fallback the constant for unknown values, if there is one
 */
record EnumNames(
        List<Enum<?>> unnamed,
        @Nullable Set<String> names,
        @Nullable Enum<?> fallback) {

    static EnumNames of(DeserializationConfig config, BeanDescription.Supplier bean, ExplicitSettings explicit) {
        AnnotatedMember jsonValue = bean.get().findJsonValueAccessor();
        Map<String, AnnotatedField> fields = new HashMap<>();
        bean.getClassInfo().fields().forEach(field -> fields.put(field.getName(), field));
        List<Enum<?>> unnamed = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Enum<?> fallback = null;
        for (Object each : bean.getBeanClass().getEnumConstants()) {
            Enum<?> constant = (Enum<?>) each;
            AnnotatedField field = requireNonNull(fields.get(constant.name()));
            JsonProperty property = field.getAnnotation(JsonProperty.class);
            JsonAlias aliases = field.getAnnotation(JsonAlias.class);
            names.add(constant.toString());
            names.addAll(aliases == null ? List.of() : List.of(aliases.value()));
            if (jsonValue != null) {
                jsonValue.fixAccess(config.canOverrideAccessModifiers());
                names.add(String.valueOf(jsonValue.getValue(constant)));
            } else if (property != null && !property.value().isEmpty()) {
                names.add(property.value());
            } else if (!explicit.exactEnumNames()) {
                unnamed.add(constant);
            }
            if (field.hasAnnotation(JsonEnumDefaultValue.class) && !explicit.noEnumDefault()) {
                fallback = constant;
            }
        }
        return new EnumNames(unnamed, explicit.enumsByPosition() ? null : names, fallback);
    }

    EnumNames byPosition() {
        return new EnumNames(unnamed, null, fallback);
    }

    /** The one constant that the text spells in another way, if there is exactly one. */
    @Nullable
    Enum<?> respelt(String text) {
        String canonical = Names.canonical(text.strip());
        List<Enum<?>> matches = unnamed.stream()
                .filter(constant -> Names.canonical(constant.name()).equals(canonical))
                .toList();
        return matches.size() == 1 ? matches.get(0) : null;
    }

    boolean isName(String text) {
        return names != null && names.contains(text);
    }

    /** A sender's code has nothing to do with the order in which the constants happen to be declared. */
    boolean wouldBeAPosition(String text) {
        return names != null && !names.contains(text) && text.strip().matches("\\d+");
    }
}
