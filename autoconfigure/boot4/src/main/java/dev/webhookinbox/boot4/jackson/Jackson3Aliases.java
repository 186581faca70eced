package dev.webhookinbox.boot4.jackson;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.webhookinbox.binding.Spellings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.StringUtils;
import tools.jackson.core.Version;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;

/** Lets Jackson fill a property from any of its {@link Spellings}. */
final class Jackson3Aliases extends JacksonModule {

    @Override
    public String getModuleName() {
        return Jackson3Aliases.class.getName();
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    /** Appended, so that a {@code @JsonAlias} wins. */
    @Override
    public void setupModule(SetupContext context) {
        context.appendAnnotationIntrospector(new Introspector());
        context.addDeserializerModifier(new IndirectPropertiesLast());
    }

    /**
     * Whether Jackson reads a property apart from the others. Jackson 3.0 takes it out of its list of properties, but not out
     * of the list of their aliases. So such a property must have no aliases, and come last.
     */
    private static boolean isIndirect(@Nullable AnnotatedMember member) {
        if (member == null) {
            return false;
        }
        JsonUnwrapped unwrapped = member.getAnnotation(JsonUnwrapped.class);
        JsonTypeInfo type = member.getAnnotation(JsonTypeInfo.class);
        if (type == null) {
            Class<?> value = member instanceof AnnotatedMethod setter && setter.getParameterCount() == 1
                    ? setter.getRawParameterType(0)
                    : member.getRawType();
            type = AnnotationUtils.findAnnotation(value, JsonTypeInfo.class);
        }
        return (unwrapped != null && unwrapped.enabled())
                || (type != null && type.include() == JsonTypeInfo.As.EXTERNAL_PROPERTY);
    }

    private static final class IndirectPropertiesLast extends ValueDeserializerModifier {

        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyDefinition> updateProperties(
                DeserializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyDefinition> properties) {
            List<BeanPropertyDefinition> sorted = new ArrayList<>(properties);
            sorted.sort(Comparator.comparing(property -> isIndirect(property.getPrimaryMember())));
            return sorted;
        }
    }

    private static final class Introspector extends NopAnnotationIntrospector {

        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated annotated) {
            if (!(annotated instanceof AnnotatedMember member) || isIndirect(member)) {
                return null;
            }
            String name = javaName(config, member);
            JsonProperty explicit = member.getAnnotation(JsonProperty.class);
            return StringUtils.hasLength(name)
                    ? Spellings.of(member.getDeclaringClass(), name, explicit == null ? null : explicit.value())
                            .stream()
                            .map(PropertyName::construct)
                            .toList()
                    : null;
        }

        private static @Nullable String javaName(MapperConfig<?> config, AnnotatedMember member) {
            if (member instanceof AnnotatedParameter) {
                return config.getAnnotationIntrospector().findImplicitPropertyName(config, member);
            }
            return member instanceof AnnotatedField ? member.getName() : Spellings.propertyOf(member.getName());
        }
    }
}
