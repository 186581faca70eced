package dev.webhookinbox.provider;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Text;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonPointer;

/**
 * Warns once about each template that the application has written and that finds nothing in an event, because it may be
 * misspelt. A preset's own templates are known to find nothing in some events.
 */
final class TemplateWarnings {

    private static final Logger log = LoggerFactory.getLogger(TemplateWarnings.class);

    private final String property;
    private final @Nullable String preset;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    TemplateWarnings(String property, @Nullable String preset) {
        this.property = property;
        this.preset = preset;
    }

    void foundNothing(String key, Template template, Message event, String consequence) {
        if (reported.add(key) && !isThePresets(key, template)) {
            log.warn(
                    "{}.{} is \"{}\", which finds nothing in a webhook. Such an event {}. {}This is logged only once.",
                    property,
                    key,
                    template,
                    consequence,
                    nearestField(template, event));
        }
    }

    private boolean isThePresets(String key, Template template) {
        return StringUtils.hasText(preset)
                && template.toString()
                        .equals(String.valueOf(new Presets().values(preset).get(key)));
    }

    private static String nearestField(Template template, Message event) {
        return template.origins(Source.Field.class).stream()
                .map(Source.Field::pointer)
                .filter(pointer -> event.payload().at(pointer) == null)
                .map(pointer -> Names.suggestion(pointer.toString(), fieldsAt(pointer.head(), event)))
                .filter(suggestion -> !suggestion.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static List<String> fieldsAt(JsonPointer parent, Message event) {
        Json object = event.payload().at(parent);
        return object == null
                ? List.of()
                : object.fields().keySet().stream()
                        .map(name -> Text.loggable(parent.appendProperty(name).toString()))
                        .toList();
    }
}
