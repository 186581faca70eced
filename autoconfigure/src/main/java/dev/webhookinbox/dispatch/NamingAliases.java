package dev.webhookinbox.dispatch;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

/** Fills {@code deviceId} from {@code deviceId}, {@code device_id}, {@code DeviceId} or {@code device-id}. */
final class NamingAliases extends JacksonModule {

    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

    @Override
    public String getModuleName() {
        return NamingAliases.class.getName();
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
            String name = annotated instanceof AnnotatedMember member ? javaName(config, member) : null;
            if (!StringUtils.hasLength(name)) {
                return null;
            }
            String snake = WORD_START.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
            return Stream.of(name, snake, snake.replace('_', '-'), StringUtils.capitalize(name))
                    .distinct()
                    .map(PropertyName::construct)
                    .toList();
        }

        private static @Nullable String javaName(MapperConfig<?> config, AnnotatedMember member) {
            if (member instanceof AnnotatedParameter) {
                return config.getAnnotationIntrospector().findImplicitPropertyName(config, member);
            }
            return member instanceof AnnotatedField
                    ? member.getName()
                    : StringUtils.uncapitalize(member.getName().replaceFirst("^[gs]et(?=[A-Z])", ""));
        }
    }
}
