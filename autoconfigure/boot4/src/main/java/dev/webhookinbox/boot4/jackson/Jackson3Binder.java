package dev.webhookinbox.boot4.jackson;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.webhookinbox.binding.EmptyObjects;
import dev.webhookinbox.binding.ExplicitSettings;
import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.JsonBinder;
import dev.webhookinbox.binding.Numbers;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.binding.RivalNames;
import dev.webhookinbox.binding.TimeRule;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.ext.jdk8.OptionalDoubleDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalIntDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalLongDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.LogicalType;
import tools.jackson.databind.type.ReferenceType;

/** Binds with a copy of the application's mapper that is at ease with other people's JSON, and never guesses. */
public final class Jackson3Binder implements JsonBinder {

    private final JsonMapper mapper;

    /** The slower mapper for a payload that spells one name in two ways. */
    private final JsonMapper arbitrating;

    /** The customizers are those that built the application's mapper. */
    Jackson3Binder(JsonMapper application, Consumer<JsonMapper.Builder> customizers, ForeignTypes foreignTypes) {
        JsonMapper.Builder builder = application.rebuild();
        List<JacksonModule> own = new ArrayList<>();
        builder.withModules(own::add).removeAllModules();
        EmptyObjects.RULES.forEach(rule -> apply(rule, builder));
        // Of two modules with a deserializer for one type, the later wins.
        this.mapper = builder.addModule(new Jackson3ForeignTypes(foreignTypes, this))
                .addModule(optionalNumbers())
                .addModules(own)
                .addModule(new Jackson3Aliases())
                .addModule(new SimpleModule(Scalars.class.getName())
                        .setDeserializerModifier(new Scalars(explicitSettings(application, customizers))))
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.UNWRAP_ROOT_VALUE)
                .build();
        this.arbitrating =
                mapper.rebuild().addModule(Jackson3RivalNames.module()).build();
    }

    public static PayloadBinder payloadBinder(
            JsonMapper mapper,
            Consumer<JsonMapper.Builder> customizers,
            ListableBeanFactory beans,
            Function<String, ZoneId> zoneOfProvider) {
        ForeignTypes foreignTypes = new ForeignTypes(beans, true);
        return new PayloadBinder(new Jackson3Binder(mapper, customizers, foreignTypes), foreignTypes, zoneOfProvider);
    }

    private static void apply(EmptyObjects rule, JsonMapper.Builder builder) {
        CoercionInputShape shape = CoercionInputShape.valueOf(rule.shape());
        builder.withCoercionConfig(LogicalType.valueOf(rule.type()), coercions -> {
            if (coercions.findAction(shape) == null
                    && !builder.isEnabled(DeserializationFeature.valueOf(rule.unless()))) {
                coercions.setCoercion(shape, CoercionAction.valueOf(rule.action()));
            }
        });
    }

    /** Turns every default round, and sees which ones the application's customizers turn back. */
    private static ExplicitSettings explicitSettings(JsonMapper application, Consumer<JsonMapper.Builder> customizers) {
        JsonMapper.Builder probe = JsonMapper.builder()
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE, EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
        customizers.accept(probe);
        return new ExplicitSettings(
                probe.isEnabled(DeserializationFeature.ACCEPT_FLOAT_AS_INT),
                probe.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
                !probe.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS),
                !probe.isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE),
                !probe.isEnabled(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS),
                probe.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                        || !application.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS));
    }

    /** Jackson's own, which it shows to {@link Scalars} only if they come from a module. */
    private static JacksonModule optionalNumbers() {
        return new SimpleModule(OptionalInt.class.getName())
                .addDeserializer(OptionalInt.class, new OptionalIntDeserializer())
                .addDeserializer(OptionalLong.class, new OptionalLongDeserializer())
                .addDeserializer(OptionalDouble.class, new OptionalDoubleDeserializer());
    }

    static Origin origin(DeserializationContext context) {
        return (Origin) context.getAttribute(Origin.class);
    }

    @Override
    public @Nullable Object read(byte[] json, Type type, Origin origin) {
        try {
            ObjectReader reader = (RivalNames.areIn(json) ? arbitrating : mapper)
                    .readerFor(mapper.constructType(type))
                    .withAttribute(Origin.class, origin);
            reader = origin.form() ? reader.with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY) : reader;
            try (JsonParser parser = new Jackson3LosslessParser(reader.createParser(json))) {
                return reader.readValue(parser);
            }
        } catch (JacksonException e) {
            throw new MismatchException(
                    e.getOriginalMessage(),
                    e.getPath().stream().map(step -> requireNonNullElse(step.getPropertyName(), step.getIndex())),
                    e);
        }
    }

    @Override
    public boolean canConstruct(Type type) {
        JavaType target = mapper.constructType(type);
        return !target.isAbstract()
                || target.isPrimitive()
                || target.isArrayType()
                || !failsWith(InvalidDefinitionException.class, type);
    }

    /** Wraps Jackson's own deserializers of times, numbers and enums. Those of the application stay as they are. */
    private static final class Scalars extends ValueDeserializerModifier {

        private static final long serialVersionUID = 1L;

        private final transient ExplicitSettings explicit;

        Scalars(ExplicitSettings explicit) {
            this.explicit = explicit;
        }

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            Class<?> type = bean.getBeanClass();
            if (Jackson3Times.canWrap(deserializer, type)) {
                return new Jackson3Times(deserializer, new TimeRule(type, explicit, JsonFormat.Value.empty()));
            }
            return isJacksons(deserializer) && Numbers.needsCheck(type)
                    ? new Jackson3Numbers(deserializer, type, explicit)
                    : deserializer;
        }

        /** {@code OptionalInt} and its kin. */
        @Override
        public ValueDeserializer<?> modifyReferenceDeserializer(
                DeserializationConfig config,
                ReferenceType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> deserializer) {
            return modifyDeserializer(config, bean, deserializer);
        }

        @Override
        public ValueDeserializer<?> modifyArrayDeserializer(
                DeserializationConfig config,
                ArrayType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> deserializer) {
            return isJacksons(deserializer)
                            && type.getContentType().isPrimitive()
                            && Numbers.needsCheck(type.getContentType().getRawClass())
                    ? new Jackson3Numbers(deserializer, type.getRawClass(), explicit)
                    : deserializer;
        }

        @Override
        public ValueDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config,
                JavaType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> deserializer) {
            return deserializer.getClass() == tools.jackson.databind.deser.jdk.EnumDeserializer.class
                    ? new Jackson3Enums(deserializer, Jackson3Enums.namesOf(config, bean, explicit))
                    : deserializer;
        }

        @Override
        public KeyDeserializer modifyKeyDeserializer(
                DeserializationConfig config, JavaType type, KeyDeserializer keys) {
            return type.isEnumType() && isJacksons(keys) ? Jackson3Enums.forKeys(keys, type, explicit) : keys;
        }

        private static boolean isJacksons(Object deserializer) {
            return deserializer.getClass().getName().startsWith("tools.jackson.databind.");
        }
    }
}
