package dev.webhookinbox.autoconfigure.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.ObjectUtils;

/** One key, in the source that has it. */
public record ConfiguredKey(ConfigurationPropertySource source, ConfigurationPropertyName name) {

    /** The keys under {@code webhooks}, in the order in which their sources take precedence. */
    public static List<ConfiguredKey> allIn(Environment environment) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of("webhooks");
        return allIn(environment, root::isAncestorOf);
    }

    static List<ConfiguredKey> allIn(Environment environment, Predicate<ConfigurationPropertyName> wanted) {
        List<ConfiguredKey> keys = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream().filter(wanted).forEach(name -> keys.add(new ConfiguredKey(source, name)));
            }
        }
        return keys;
    }

    boolean isVariable() {
        return source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
    }

    public List<String> elements(int from) {
        return elements(from, ConfigurationPropertyName.Form.UNIFORM);
    }

    private List<String> elements(int from, ConfigurationPropertyName.Form form) {
        return IntStream.range(from, name.getNumberOfElements())
                .filter(at -> !name.isNumericIndex(at))
                .mapToObj(at -> name.getElement(at, form))
                .toList();
    }

    /** Sentences that say at which other level of YAML it would be a setting, or nothing. */
    String indentationHint() {
        return isVariable() ? "" : Indentation.hint(elements(1, ConfigurationPropertyName.Form.DASHED));
    }

    boolean hasIndex() {
        return elements(0).size() < name.getNumberOfElements();
    }

    boolean isEmpty() {
        ConfigurationProperty property = source.getConfigurationProperty(name);
        return property == null || ObjectUtils.isEmpty(property.getValue());
    }

    /** The value as it is written, with its placeholders. */
    String text() {
        ConfigurationProperty property = source.getConfigurationProperty(name);
        return property == null ? "" : property.getValue().toString().strip();
    }

    @Override
    public String toString() {
        return isVariable()
                ? "The environment variable "
                        + name.toString().replace('.', '_').toUpperCase(Locale.ROOT)
                : name.toString();
    }
}
