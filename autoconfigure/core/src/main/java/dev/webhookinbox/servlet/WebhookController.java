package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Route;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.template.Message;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** The handler of every request under the webhook path. */
record WebhookController(ServletRoutes routes, BodyReader bodies, RequestHandler handler)
        implements HttpRequestHandler {

    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) {
        Route route = requireNonNull(routes.match(request));
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(context -> context.setPathPattern(routes.routes().pattern(route)));
        if (!route.isWebhook()) {
            AnswerWriter.write(handler.refuse(route, request.getMethod(), request::getHeader), response);
            return;
        }
        // MockMvc may be set up without filters.
        RawRequest filtered = RawRequest.of(request);
        try (RawRequest raw = filtered != null ? filtered : bodies.read(route, request, response)) {
            if (raw != null) {
                String query = request.getQueryString();
                String url = request.getRequestURL() + (query == null ? "" : "?" + query);
                Message message = new Message(request.getMethod(), url, headers(request), raw.body());
                AnswerWriter.write(handler.receive(route, message, raw.allowance()), response);
            }
        }
    }

    private static Headers headers(HttpServletRequest request) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : Collections.list(request.getHeaderNames())) {
            values.putIfAbsent(
                    name.toLowerCase(Locale.ROOT), String.join(",", Collections.list(request.getHeaders(name))));
        }
        return new Headers(values);
    }
}
