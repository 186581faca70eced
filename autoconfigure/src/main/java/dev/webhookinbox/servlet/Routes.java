package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Tells which requests are webhooks. The filter, the handler mappings and Spring Security all ask here. */
public final class Routes {

    private final String prefix;
    private final Providers providers;
    private final boolean hasTenants;

    /** The path is below the context path. */
    public Routes(String path, Providers providers, boolean hasTenants) {
        this.prefix = ("/" + path + "/").replaceAll("/+", "/");
        this.providers = providers;
        this.hasTenants = hasTenants;
    }

    public String pathOf(Provider provider) {
        return prefix + provider.name();
    }

    /** Whether the request is for a configured provider, in a way that it may be called. */
    public boolean isWebhook(HttpServletRequest request) {
        return webhook(request) != null;
    }

    @Nullable
    Route webhook(HttpServletRequest request) {
        Route route = match(request);
        return route != null
                        && route.provider() != null
                        && route.provider().methods().all().contains(request.getMethod())
                        && (route.tenant() == null || hasTenants)
                ? route
                : null;
    }

    /** Also matches what must be refused. With the root as its path, only a configured name is ours to refuse. */
    @Nullable
    Route match(HttpServletRequest request) {
        String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
        if (request.getDispatcherType() != DispatcherType.REQUEST || !path.startsWith(prefix)) {
            return null;
        }
        String[] segments = StringUtils.tokenizeToStringArray(path.substring(prefix.length()), "/", false, true);
        if (segments.length == 0 || segments.length > 2) {
            return null;
        }
        Provider provider = providers.find(segments[0]);
        return provider == null && prefix.equals("/")
                ? null
                : new Route(segments[0], provider, segments.length == 2 ? segments[1] : null);
    }

    /** The path with its variables, for the request's metrics. */
    String pattern(Route route) {
        return prefix + (route.tenant() == null ? "{provider}" : "{provider}/{tenant}");
    }

    List<String> providerNames() {
        return providers.names();
    }
}
