package dev.webhookinbox.binding;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import dev.webhookinbox.support.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The other names that fill a field: {@code device_id}, {@code DeviceId} and {@code device-id} for {@code deviceId}. */
public final class Spellings {

    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

    private Spellings() {}

    static List<String> of(String javaName) {
        String snake = WORD_START.matcher(javaName).replaceAll("_").toLowerCase(Locale.ROOT);
        return Stream.of(javaName, snake, snake.replace('_', '-'), StringUtils.capitalize(javaName))
                .distinct()
                .toList();
    }

    /**
     * The spellings of a member of a class. It has none if the user has given it quite another name, and never one that
     * belongs to another member.
     */
    public static List<String> of(Class<?> owner, String javaName, @Nullable String explicitName) {
        List<String> spellings = of(javaName);
        if (StringUtils.hasLength(explicitName)
                && !Names.canonical(explicitName).equals(Names.canonical(javaName))) {
            return List.of();
        }
        Set<String> taken = namesIn(owner, javaName);
        return spellings.stream().filter(name -> !taken.contains(name)).toList();
    }

    /** The names of the other fields, and every name that an annotation sets. */
    private static Set<String> namesIn(Class<?> owner, String javaName) {
        Set<String> names = new HashSet<>();
        ReflectionUtils.doWithFields(
                owner,
                field -> names.add(field.getName()),
                field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getName().equals(javaName));
        Members.of(owner).forEach(member -> {
            for (Annotation annotation : member.getAnnotations()) {
                if (annotation instanceof JsonProperty property) {
                    names.add(property.value());
                } else if (annotation instanceof JsonSetter setter) {
                    names.add(setter.value());
                } else if (annotation instanceof JsonAlias aliases) {
                    names.addAll(List.of(aliases.value()));
                }
            }
        });
        return names;
    }

    /** The property that a setter or getter stands for. */
    public static String propertyOf(String methodName) {
        return StringUtils.uncapitalize(methodName.replaceFirst("^[gs]et(?=[A-Z])", ""));
    }
}
