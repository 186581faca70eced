package dev.webhookinbox.boot4.jackson;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.webhookinbox.binding.Spellings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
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
    }

    private static final class Introspector extends NopAnnotationIntrospector {

        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated annotated) {
            if (!(annotated instanceof AnnotatedMember member)) {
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
