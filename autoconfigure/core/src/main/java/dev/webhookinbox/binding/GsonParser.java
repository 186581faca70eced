package dev.webhookinbox.binding;

import com.google.gson.FieldNamingStrategy;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/** Reads the types that were made for Gson, starting from the application's {@code Gson} bean if it has one. */
final class GsonParser implements ForeignTypes.Parser {

    private static final Gson STANDARD = new Gson();

    private final Gson base;
    private final Map<ForeignTypes.Application, Gson> lenient = new ConcurrentHashMap<>();

    private GsonParser(Gson base) {
        this.base = base;
    }

    static ForeignTypes.Parser in(ListableBeanFactory beans) {
        return new GsonParser(beans.getBeanProvider(Gson.class).getIfUnique(() -> STANDARD));
    }

    /** With an SDK's settings and nothing of ours. */
    static ForeignTypes.Parser plain(Object gson) {
        return (json, type, application) -> ((Gson) gson).fromJson(json, type);
    }

    @Override
    public @Nullable Object parse(String json, Type type, ForeignTypes.Application application) {
        return lenient.computeIfAbsent(
                        application,
                        key -> base.newBuilder()
                                .setFieldNamingStrategy(new AnySpelling(base.fieldNamingStrategy()))
                                .registerTypeAdapterFactory(new Values(key))
                                .create())
                .fromJson(json, type);
    }

    /** Gson asks only about fields with no {@code @SerializedName}, and for their other names only from 2.13.1 on. */
    private record AnySpelling(FieldNamingStrategy own) implements FieldNamingStrategy {

        @Override
        public String translateName(Field field) {
            return own.translateName(field);
        }

        @Override
        public List<String> alternateNames(Field field) {
            Set<String> taken = new HashSet<>();
            ReflectionUtils.doWithFields(field.getDeclaringClass(), each -> {
                SerializedName explicit = each.getAnnotation(SerializedName.class);
                taken.add(explicit == null ? translateName(each) : explicit.value());
                taken.addAll(explicit == null ? own.alternateNames(each) : List.of(explicit.alternate()));
            });
            return Stream.concat(
                            own.alternateNames(field).stream(),
                            Spellings.of(field.getName()).stream().filter(name -> !taken.contains(name)))
                    .toList();
        }
    }

    /** Gson cannot read senders' times, truncates some numbers, and turns an unknown enum value into null. */
    private final class Values implements TypeAdapterFactory {

        private final ForeignTypes.Application application;

        Values(ForeignTypes.Application application) {
            this.application = application;
        }

        @Override
        @SuppressWarnings("unchecked") // The application's library has read it as this very type.
        public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
            Class<?> raw = type.getRawType();
            boolean forGson = Members.of(raw)
                    .flatMap(member -> Stream.of(member.getAnnotations()))
                    .anyMatch(annotation ->
                            annotation.annotationType().getPackage().equals(SerializedName.class.getPackage()));
            if (raw.isEnum() && forGson) {
                TypeAdapter<T> own = gson.getDelegateAdapter(this, type);
                return reading(value -> {
                    T constant = own.fromJsonTree(value);
                    if (constant == null) {
                        throw new JsonParseException(value + " is no value of " + raw.getName());
                    }
                    return constant;
                });
            }
            if ((raw.isEnum() || raw == Optional.class || ForeignTypes.isForTheApplication(raw)) && isStandard(type)) {
                return reading(value -> (T) application.read(value.toString(), type.getType()));
            }
            return adapterClass(base, type).getName().contains("ReflectiveTypeAdapterFactory")
                    ? absentIfAnEmptyArray(gson.getDelegateAdapter(this, type))
                    : null;
        }

        /** The rule of {@link EmptyObjects} for a class. Gson follows the one for a map by itself. */
        private static <T> TypeAdapter<T> absentIfAnEmptyArray(TypeAdapter<T> fields) {
            return new ReadOnly<>() {
                @Override
                public @Nullable T read(JsonReader in) throws IOException {
                    if (in.peek() != JsonToken.BEGIN_ARRAY) {
                        return fields.read(in);
                    }
                    in.beginArray();
                    in.endArray();
                    return null;
                }
            };
        }

        /** An adapter of the application's own wins. */
        private boolean isStandard(TypeToken<?> type) {
            return adapterClass(base, type) == adapterClass(STANDARD, type);
        }

        private static Class<?> adapterClass(Gson gson, TypeToken<?> type) {
            try {
                return gson.getAdapter(type).getClass();
            } catch (JsonParseException closedJdkType) {
                return Void.class;
            }
        }

        private static <T> TypeAdapter<T> reading(Function<JsonElement, @Nullable T> read) {
            return new ReadOnly<T>() {
                @Override
                public @Nullable T read(JsonReader in) throws IOException {
                    return read.apply(STANDARD.getAdapter(JsonElement.class).read(in));
                }
            }.nullSafe();
        }
    }

    private abstract static class ReadOnly<T> extends TypeAdapter<T> {

        @Override
        public void write(JsonWriter out, T value) {
            throw new UnsupportedOperationException("Payloads are only read");
        }
    }
}
