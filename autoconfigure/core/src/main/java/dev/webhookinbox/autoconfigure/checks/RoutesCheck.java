package dev.webhookinbox.autoconfigure.checks;

import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.SettingsBinder;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/**
 * Lists the webhook routes at start-up, and names each of the application's controller methods that one of them takes
 * requests from.
 *
 * @param routes the webhook routes
 * @param listeners the application's listeners
 * @param properties the settings
 * @param mappings the application's controller methods
 */
public record RoutesCheck(
        Routes routes, Listeners listeners, WebhookProperties properties, Supplier<Stream<Mapping>> mappings)
        implements SmartInitializingSingleton {

    private static final Logger log = LoggerFactory.getLogger(RoutesCheck.class);

    @Override
    public void afterSingletonsInstantiated() {
        if (routes.providers().isEmpty()) {
            log.info("No webhook routes: no provider is configured under {}.", SettingsBinder.PREFIX);
            return;
        }
        log.info(
                "Webhook routes:{}",
                routes.providers().stream().map(this::describe).collect(Collectors.joining()));
        listeners.discover();
        // A mapping of everything, such as a proxy's, was not written for webhooks.
        mappings.get()
                .forEach(mapping -> mapping.patterns().stream()
                        .filter(pattern -> !pattern.matches("/?[*{].*"))
                        .forEach(pattern -> routes.providers().forEach(provider -> check(provider, pattern, mapping))));
    }

    private String describe(Provider provider) {
        String preset = provider.settings().preset();
        return "\n    %s %s%s%s"
                .formatted(
                        String.join(", ", provider.methods().ofEvents()),
                        routes.pathOf(provider),
                        routes.hasTenants() ? "[/{tenant}]" : "",
                        StringUtils.hasText(preset) ? ", with the preset " + preset : "");
    }

    private void check(Provider provider, String pattern, Mapping mapping) {
        List<String> methods =
                provider.methods().all().stream().filter(mapping::takes).toList();
        if (methods.isEmpty() || !overlaps(pattern, provider)) {
            return;
        }
        String problem =
                "%s is mapped to %s, but the webhook provider '%s' takes %s %s first, so that method no longer gets those requests."
                        .formatted(
                                mapping.method(),
                                pattern,
                                provider.name(),
                                String.join(" and ", methods),
                                routes.pathOf(provider));
        String remedy = "Move its work to a @WebhookListener, or give the provider another name or webhooks.path.";
        // An instance that only receives leaves its events to listeners elsewhere.
        if (properties.dispatch().enabled()
                && !listeners.anyListensTo(provider.name())
                && methods.stream().anyMatch(provider.methods()::bringsEvents)) {
            throw new SetupException(problem + " No listener would get them either.", remedy);
        }
        log.warn("{} {}", problem, remedy);
    }

    /** A route's name is matched without regard to letter case or punctuation, and with a trailing slash. */
    private boolean overlaps(String pattern, Provider provider) {
        String base = ("/" + properties.path() + "/").replaceAll("/+", "/");
        String[] segments = pattern.startsWith(base)
                ? StringUtils.tokenizeToStringArray(pattern.substring(base.length()), "/")
                : new String[0];
        boolean depthFits = segments.length == 1
                || (segments.length == 2 && (routes.hasTenants() || segments[1].matches("\\*\\*|\\{\\*.*")));
        return depthFits
                && (Names.canonical(segments[0]).equals(Names.canonical(provider.name()))
                        || segments[0].startsWith("{*")
                        || new AntPathMatcher().match(segments[0], provider.name()));
    }

    /** A controller's method. With no HTTP methods, it takes all. */
    public record Mapping(Set<String> patterns, Set<RequestMethod> methods, HandlerMethod method) {

        boolean takes(String httpMethod) {
            return methods.isEmpty()
                    || methods.stream().anyMatch(each -> each.name().equals(httpMethod));
        }
    }
}
