package dev.webhookinbox.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the parser of a type that was made for another JSON library than the application's: a vendor SDK's model, or a
 * class with that library's annotations. None of those libraries is loaded until such a type is met.
 */
public final class ForeignTypes {

    private static final String GSON = "com.google.gson.";
    private static final String JACKSON_2 = "com.fasterxml.jackson.databind.";
    private static final Pattern JACKSON_2_READING = Pattern.compile(
            Pattern.quote(JACKSON_2) + "annotation\\.(JsonDeserialize|JsonNaming|JsonTypeResolver|JsonTypeIdResolver)");

    private final Sdks sdks;
    private final Supplier<Parser> gson;
    private final Supplier<@Nullable Parser> jackson2;

    /** Where the application itself uses Jackson 2, the types that were made for that are not foreign. */
    public ForeignTypes(ListableBeanFactory beans, boolean jackson2IsForeign) {
        this.sdks = new Sdks(beans);
        this.gson = SingletonSupplier.of(() -> GsonParser.in(beans));
        Supplier<Parser> shared = SingletonSupplier.of(() -> Jackson2Parser.in(beans));
        this.jackson2 = () -> jackson2IsForeign ? shared.get() : null;
    }

    /**
     * Returns null for a type that the application's library binds.
     *
     * @throws IllegalStateException if the type's own parser cannot be had. The message has the remedy.
     */
    @Nullable
    Parser parserFor(Class<?> type) {
        if (Sdks.owns(type)) {
            return sdks.parserFor(type);
        }
        if (type.getName().startsWith(GSON)) {
            return gson.get();
        }
        if (type.getName().startsWith(JACKSON_2)) {
            return jackson2.get();
        }
        Set<String> annotations = Members.of(type)
                .flatMap(member -> Stream.of(member.getAnnotations()))
                .map(annotation -> annotation.annotationType().getName())
                .collect(Collectors.toSet());
        if (annotations.stream().anyMatch(name -> name.startsWith("tools.jackson."))) {
            return null;
        }
        if (annotations.stream().anyMatch(JACKSON_2_READING.asMatchPredicate())) {
            Parser generated = Sdks.generatedParserFor(type);
            return generated != null ? generated : jackson2.get();
        }
        return annotations.stream().anyMatch(name -> name.startsWith(GSON))
                        && annotations.stream().noneMatch(name -> name.startsWith("com.fasterxml.jackson."))
                ? gson.get()
                : null;
    }

    /** The same inside a payload, where Jackson reports an {@link IllegalArgumentException} as a type that it cannot bind. */
    @Nullable
    public Parser nestedParserFor(Class<?> type) {
        try {
            return parserFor(type);
        } catch (IllegalStateException e) {
            throw new IllegalArgumentException(type.getName() + " " + e.getMessage(), e);
        }
    }

    public static ResolvableType generic(Class<?> type, List<ResolvableType> arguments) {
        return arguments.isEmpty()
                ? ResolvableType.forClass(type)
                : ResolvableType.forClassWithGenerics(type, arguments.toArray(ResolvableType[]::new));
    }

    /** Whether another library should hand a value of this type back, so that it is read by the same rules everywhere. */
    static boolean isForTheApplication(Class<?> type) {
        return Numbers.needsCheck(type) || TimeRule.handles(type) || Sdks.owns(type);
    }

    /** Another library's way to read a value. Whatever it throws means that the value does not fit. */
    public interface Parser {

        @Nullable
        Object parse(String json, Type type, Application application) throws Exception;
    }

    /** The application's own library, for the values inside a foreign type that are left to it. */
    public record Application(JsonBinder binder, JsonBinder.Origin origin) {

        @Nullable
        Object read(String json, Type type) {
            return binder.read(json.getBytes(UTF_8), type, origin);
        }
    }
}
