package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.http.Route;
import dev.webhookinbox.http.Routes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Finds a servlet request's route. */
public record ServletRoutes(Routes routes) {

    public boolean isWebhook(HttpServletRequest request) {
        Route route = match(request);
        return route != null && route.isWebhook();
    }

    /** A request whose body has been taken for a webhook stays that webhook, whatever later filters make of its path. */
    @Nullable
    Route match(HttpServletRequest request) {
        if (request.getDispatcherType() != DispatcherType.REQUEST) {
            return null;
        }
        RawRequest raw = RawRequest.of(request);
        return raw != null
                ? raw.route()
                : routes.match(
                        request.getMethod(), request.getServletPath() + requireNonNullElse(request.getPathInfo(), ""));
    }
}
