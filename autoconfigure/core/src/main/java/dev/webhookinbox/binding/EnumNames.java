package dev.webhookinbox.binding;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.webhookinbox.support.Names;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an enum's constants may be written.
 *
 * @param unnamed the constants that the user has given no name, which match in any letter case and punctuation
 * @param names the names as the user has set them; null if a number may pick a constant by its position
 * @param fallback the constant for unknown values, if there is one
 */
public record EnumNames(
        List<Enum<?>> unnamed,
        @Nullable Set<String> names,
        @Nullable Enum<?> fallback) {

    public static EnumNames of(List<Constant> constants, ExplicitSettings explicit) {
        List<Enum<?>> unnamed = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Enum<?> fallback = null;
        for (Constant constant : constants) {
            JsonProperty property = constant.annotation(JsonProperty.class);
            JsonAlias aliases = constant.annotation(JsonAlias.class);
            names.add(constant.value().toString());
            names.addAll(aliases == null ? List.of() : List.of(aliases.value()));
            if (constant.jsonValue() != null) {
                names.add(constant.jsonValue());
            } else if (property != null && !property.value().isEmpty()) {
                names.add(property.value());
            } else if (!explicit.exactEnumNames()) {
                unnamed.add(constant.value());
            }
            if (constant.annotation(JsonEnumDefaultValue.class) != null && !explicit.noEnumDefault()) {
                fallback = constant.value();
            }
        }
        return new EnumNames(unnamed, explicit.enumsByPosition() ? null : names, fallback);
    }

    /** These names under a property's format, or null if that asks for Jackson's own behaviour. */
    @Nullable
    public EnumNames under(JsonFormat.@Nullable Value format) {
        if (format == null) {
            return this;
        }
        if (Stream.of(
                        JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_VALUES,
                        JsonFormat.Feature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
                .anyMatch(feature -> Boolean.FALSE.equals(format.getFeature(feature)))) {
            return null;
        }
        return format.getShape().isNumeric() ? new EnumNames(unnamed, null, fallback) : this;
    }

    /** What Jackson has found, unless the application's settings made that null or the default for another spelling. */
    @Nullable
    public Object corrected(@Nullable Object found, String text) {
        Object respelt = found == null || (found.equals(fallback) && !isName(text)) ? respelt(text) : null;
        return respelt != null ? respelt : found;
    }

    /** For a text that Jackson has refused. */
    @Nullable
    public Enum<?> respeltOrFallback(String text) {
        Enum<?> respelt = respelt(text);
        return respelt != null ? respelt : fallback;
    }

    /** The one constant that the text spells in another way, if there is exactly one. */
    @Nullable
    public Enum<?> respelt(String text) {
        String canonical = Names.canonical(text.strip());
        List<Enum<?>> matches = unnamed.stream()
                .filter(constant -> Names.canonical(constant.name()).equals(canonical))
                .toList();
        return matches.size() == 1 ? matches.get(0) : null;
    }

    public boolean isName(String text) {
        return names != null && names.contains(text);
    }

    /** A sender's code has nothing to do with the order in which the constants happen to be declared. */
    public boolean wouldBeAPosition(String text) {
        return names != null && !names.contains(text) && text.strip().matches("\\d+");
    }

    /**
     * A constant as Jackson sees it, with its mix-ins.
     *
     * @param value the constant
     * @param annotations finds the annotations of its field
     * @param jsonValue its {@code @JsonValue} as text, if the enum has one
     */
    public record Constant(
            Enum<?> value,
            Function<Class<? extends Annotation>, @Nullable Annotation> annotations,
            @Nullable String jsonValue) {

        <A extends Annotation> @Nullable A annotation(Class<A> type) {
            return type.cast(annotations.apply(type));
        }
    }
}
