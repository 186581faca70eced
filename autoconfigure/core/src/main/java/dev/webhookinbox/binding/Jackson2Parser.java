package dev.webhookinbox.binding;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.MutableCoercionConfig;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.deser.std.EnumDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/** Reads the types that were made for Jackson 2, starting from the application's mapper bean of that version if it has one. */
public final class Jackson2Parser implements ForeignTypes.Parser {

    private final ObjectMapper mapper;

    private Jackson2Parser(ObjectMapper base) {
        this.mapper = base.copy()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.UNWRAP_ROOT_VALUE)
                .registerModule(new Leniency());
        acceptEmptyObjects(mapper);
    }

    public static void acceptEmptyObjects(ObjectMapper mapper) {
        for (EmptyObjects rule : EmptyObjects.RULES) {
            CoercionInputShape shape = CoercionInputShape.valueOf(rule.shape());
            MutableCoercionConfig coercions = mapper.coercionConfigFor(LogicalType.valueOf(rule.type()));
            if (coercions.findAction(shape) == null
                    && !mapper.isEnabled(DeserializationFeature.valueOf(rule.unless()))) {
                coercions.setCoercion(shape, CoercionAction.valueOf(rule.action()));
            }
        }
    }

    static ForeignTypes.Parser in(ListableBeanFactory beans) {
        return new Jackson2Parser(beans.getBeanProvider(ObjectMapper.class)
                .getIfUnique(() -> new ObjectMapper().findAndRegisterModules()));
    }

    /** With an SDK's mapper or reader, and nothing of ours. */
    static ForeignTypes.Parser plain(Object sdk) {
        ObjectReader reader = sdk instanceof ObjectMapper mapper ? mapper.reader() : (ObjectReader) sdk;
        return (json, type, application) -> reader.forType(type).readValue(json);
    }

    @Override
    public @Nullable Object parse(String json, Type type, ForeignTypes.Application application) throws IOException {
        ObjectReader reader = mapper.reader().forType(type).withAttribute(ForeignTypes.Application.class, application);
        return (application.origin().form() ? reader.with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY) : reader)
                .readValue(json);
    }

    private static final class Leniency extends SimpleModule {

        private static final long serialVersionUID = 1L;

        @Override
        public void setupModule(SetupContext context) {
            context.appendAnnotationIntrospector(new Aliases());
            context.addBeanDeserializerModifier(new Scalars());
        }
    }

    /** Lets Jackson 2 fill a property from any of its {@link Spellings}. */
    public static final class Aliases extends NopAnnotationIntrospector {

        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable List<PropertyName> findPropertyAliases(Annotated annotated) {
            if (!(annotated instanceof AnnotatedMember member)) {
                return null;
            }
            String name = member instanceof AnnotatedParameter parameter
                    ? ((Executable) parameter.getMember()).getParameters()[parameter.getIndex()].getName()
                    : member.getMember() instanceof Field ? member.getName() : Spellings.propertyOf(member.getName());
            JsonProperty explicit = member.getAnnotation(JsonProperty.class);
            return Spellings.of(member.getDeclaringClass(), name, explicit == null ? null : explicit.value()).stream()
                    .map(PropertyName::construct)
                    .toList();
        }
    }

    private static final class Scalars extends BeanDeserializerModifier {

        private static final long serialVersionUID = 1L;

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
            return ForeignTypes.isForTheApplication(bean.getBeanClass()) && isStandard(deserializer)
                    ? new ByTheApplication(deserializer, bean.getBeanClass())
                    : deserializer;
        }

        @Override
        public JsonDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> deserializer) {
            return deserializer.getClass() == EnumDeserializer.class
                            && !bean.getClassInfo().hasAnnotations()
                    ? new ByTheApplication(deserializer, type.getRawClass())
                    : deserializer;
        }

        /** One of the module for {@code java.time} has a format of the application's, unless it is a shared constant. */
        private static boolean isStandard(JsonDeserializer<?> deserializer) {
            Class<?> type = deserializer.getClass();
            return type.getName().startsWith("com.fasterxml.jackson.databind.")
                    || (type.getName().startsWith("com.fasterxml.jackson.")
                            && Stream.of(type.getFields())
                                    .anyMatch(field -> Modifier.isStatic(field.getModifiers())
                                            && deserializer.equals(ReflectionUtils.getField(field, null))));
        }
    }

    /** Leaves a single value to the application's library, unless its property has a format. */
    private static final class ByTheApplication extends DelegatingDeserializer {

        private static final long serialVersionUID = 1L;

        private final Class<?> type;

        ByTheApplication(JsonDeserializer<?> jackson, Class<?> type) {
            super(jackson);
            this.type = type;
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> jackson) {
            return new ByTheApplication(jackson, type);
        }

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property)
                throws JsonMappingException {
            JsonDeserializer<?> contextual = super.createContextual(context, property);
            return JsonFormat.Value.empty().equals(findFormatOverrides(context, property, type))
                    ? contextual
                    : contextual.getDelegatee();
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String json = parser.currentToken().isNumeric()
                    ? parser.getText()
                    : context.readTree(parser).toString();
            return ((ForeignTypes.Application) context.getAttribute(ForeignTypes.Application.class)).read(json, type);
        }
    }
}
