package dev.webhookinbox.servlet;

import dev.webhookinbox.http.Route;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;

/** Takes a webhook's bytes before any other filter can consume them or turn them into parameters. */
final class RawBodyFilter implements Filter {

    private final Supplier<ServletRoutes> routes;
    private final Supplier<BodyReader> bodies;

    RawBodyFilter(Supplier<ServletRoutes> routes, Supplier<BodyReader> bodies) {
        this.routes = routes;
        this.bodies = bodies;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Route route = request instanceof HttpServletRequest http ? routes.get().match(http) : null;
        if (route == null || !route.isWebhook()) {
            chain.doFilter(request, response);
            return;
        }
        try (RawRequest raw = bodies.get().read(route, (HttpServletRequest) request, (HttpServletResponse) response)) {
            if (raw != null) {
                raw.setAttribute(RawRequest.class.getName(), raw);
                chain.doFilter(raw, response);
            }
        }
    }
}
