package dev.webhookinbox.http;

import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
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

    public List<Provider> providers() {
        return providers.all();
    }

    public boolean hasTenants() {
        return hasTenants;
    }

    /** Also matches what must be refused. With the root as its path, only a configured name is ours to refuse. */
    public @Nullable Route match(String method, String decodedPath) {
        if (!decodedPath.startsWith(prefix)) {
            return null;
        }
        String[] segments = StringUtils.tokenizeToStringArray(decodedPath.substring(prefix.length()), "/", false, true);
        if (segments.length == 0 || segments.length > 2) {
            return null;
        }
        Provider provider = providers.find(segments[0]);
        String tenant = segments.length == 2 ? segments[1] : null;
        boolean webhook =
                provider != null && provider.methods().all().contains(method) && (tenant == null || hasTenants);
        return provider == null && prefix.equals("/") ? null : new Route(segments[0], provider, tenant, webhook);
    }

    /** The path with its variables, for the request's metrics. */
    public String pattern(Route route) {
        return prefix + (route.tenant() == null ? "{provider}" : "{provider}/{tenant}");
    }
}
