package dev.webhookinbox.boot3.jackson;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.std.EnumDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.ArrayType;
import com.fasterxml.jackson.databind.type.ReferenceType;
import dev.webhookinbox.binding.ExplicitSettings;
import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.Jackson2Parser;
import dev.webhookinbox.binding.JsonBinder;
import dev.webhookinbox.binding.Numbers;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.binding.RivalNames;
import dev.webhookinbox.binding.TimeRule;
import java.io.IOException;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/** Binds with a copy of the application's Jackson 2 mapper, by the same rules as with Jackson 3. */
public final class Jackson2Binder implements JsonBinder {

    private final ObjectMapper mapper;

    /** The slower mapper for a payload that spells one name in two ways. */
    private final ObjectMapper arbitrating;

    private Jackson2Binder(ObjectMapper application, Consumer<ObjectMapper> customizers, ForeignTypes foreignTypes) {
        // Each default is turned round, to see which ones the application's customizers turn back.
        ObjectMapper probe = JsonMapper.builder()
                .disable(
                        DeserializationFeature.ACCEPT_FLOAT_AS_INT,
                        DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(
                        DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                        DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE,
                        DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .build();
        customizers.accept(probe);
        ExplicitSettings explicit = new ExplicitSettings(
                probe.isEnabled(DeserializationFeature.ACCEPT_FLOAT_AS_INT),
                application.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
                !probe.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS),
                !probe.isEnabled(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE),
                !probe.isEnabled(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS),
                probe.isEnabled(DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                        || !application.isEnabled(DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS));
        this.mapper = application
                .copy()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.UNWRAP_ROOT_VALUE)
                .configure(
                        DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                        probe.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES))
                .registerModule(
                        new Leniency(new Scalars(explicit), new Jackson2ForeignTypes(foreignTypes, this, application)));
        Jackson2Parser.acceptEmptyObjects(mapper);
        this.arbitrating = mapper.copy().registerModule(Jackson2RivalNames.module());
    }

    /** The customizers are those that built the application's mapper. */
    public static PayloadBinder payloadBinder(
            ObjectMapper mapper,
            Consumer<ObjectMapper> customizers,
            ListableBeanFactory beans,
            Function<String, ZoneId> zoneOfProvider) {
        ForeignTypes foreignTypes = new ForeignTypes(beans, false);
        return new PayloadBinder(new Jackson2Binder(mapper, customizers, foreignTypes), foreignTypes, zoneOfProvider);
    }

    static Origin origin(DeserializationContext context) {
        return (Origin) context.getAttribute(Origin.class);
    }

    @Override
    public @Nullable Object read(byte[] json, Type type, Origin origin) {
        ObjectReader reader = (RivalNames.areIn(json) ? arbitrating : mapper)
                .readerFor(mapper.constructType(type))
                .withAttribute(Origin.class, origin);
        reader = origin.form() ? reader.with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY) : reader;
        try (JsonParser parser = new LosslessParser(reader.createParser(json))) {
            return reader.readValue(parser);
        } catch (JsonMappingException e) {
            throw new MismatchException(
                    e.getOriginalMessage(),
                    e.getPath().stream().map(step -> requireNonNullElse(step.getFieldName(), step.getIndex())),
                    e);
        } catch (IOException e) {
            throw new MismatchException(
                    e instanceof JacksonException jackson ? jackson.getOriginalMessage() : e.getMessage(),
                    Stream.empty(),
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

    private static final class Leniency extends SimpleModule {

        private static final long serialVersionUID = 1L;

        private final transient Deserializers foreignTypes;

        Leniency(Scalars scalars, Deserializers foreignTypes) {
            this.foreignTypes = foreignTypes;
            setDeserializerModifier(scalars);
        }

        /** The aliases are appended, so that a {@code @JsonAlias} wins. */
        @Override
        public void setupModule(SetupContext context) {
            super.setupModule(context);
            context.addDeserializers(foreignTypes);
            context.appendAnnotationIntrospector(new Jackson2Parser.Aliases());
        }
    }

    /** Wraps Jackson's own deserializers of times, numbers and enums. Those of the application stay as they are. */
    private static final class Scalars extends BeanDeserializerModifier {

        private static final long serialVersionUID = 1L;

        private final transient ExplicitSettings explicit;

        Scalars(ExplicitSettings explicit) {
            this.explicit = explicit;
        }

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> jackson) {
            Class<?> type = bean.getBeanClass();
            if (isJacksons(jackson) && Jackson2Times.canWrap(jackson, type)) {
                return new Jackson2Times(jackson, new TimeRule(type, explicit, JsonFormat.Value.empty()));
            }
            return checking(jackson, type, type);
        }

        @Override
        public JsonDeserializer<?> modifyReferenceDeserializer(
                DeserializationConfig config, ReferenceType type, BeanDescription bean, JsonDeserializer<?> jackson) {
            return checking(jackson, type.getRawClass(), type.getRawClass());
        }

        @Override
        public JsonDeserializer<?> modifyArrayDeserializer(
                DeserializationConfig config, ArrayType type, BeanDescription bean, JsonDeserializer<?> jackson) {
            return type.getContentType().isPrimitive()
                    ? checking(
                            jackson, type.getRawClass(), type.getContentType().getRawClass())
                    : jackson;
        }

        private JsonDeserializer<?> checking(JsonDeserializer<?> jackson, Class<?> type, Class<?> number) {
            return isJacksons(jackson) && Numbers.needsCheck(number)
                    ? new Jackson2Numbers(jackson, type, explicit)
                    : jackson;
        }

        @Override
        public JsonDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> jackson) {
            return jackson.getClass() == EnumDeserializer.class
                    ? new Jackson2Enums(jackson, Jackson2Enums.namesOf(config, bean, explicit))
                    : jackson;
        }

        @Override
        public KeyDeserializer modifyKeyDeserializer(
                DeserializationConfig config, JavaType type, KeyDeserializer keys) {
            return type.isEnumType() && isJacksons(keys)
                    ? Jackson2Enums.forKeys(keys, Jackson2Enums.namesOf(config, config.introspect(type), explicit))
                    : keys;
        }

        private static boolean isJacksons(Object deserializer) {
            return deserializer.getClass().getName().startsWith("com.fasterxml.jackson.");
        }
    }

    /** Where no type is declared, a decimal with more digits than a {@code Double} holds becomes a {@code BigDecimal}. */
    private static final class LosslessParser extends JsonParserDelegate {

        LosslessParser(JsonParser parser) {
            super(parser);
        }

        @Override
        public NumberTypeFP getNumberTypeFP() throws IOException {
            return wouldLoseDigits() ? NumberTypeFP.BIG_DECIMAL : super.getNumberTypeFP();
        }

        @Override
        public Number getNumberValue() throws IOException {
            return wouldLoseDigits() ? getDecimalValue() : super.getNumberValue();
        }

        private boolean wouldLoseDigits() throws IOException {
            return hasToken(JsonToken.VALUE_NUMBER_FLOAT) && Numbers.isBeyondADouble(getText());
        }
    }
}
