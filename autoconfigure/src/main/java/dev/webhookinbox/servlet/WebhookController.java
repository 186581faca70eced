package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.WebhookReceiver;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.support.LogContext;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.template.Message;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** The handler of every request under the webhook path. It throws nothing, so the status that it picks is final. */
final class WebhookController implements HttpRequestHandler {

    private final Routes routes;
    private final BodyReader bodies;
    private final WebhookReceiver receiver;
    private final Responder responder;

    WebhookController(Routes routes, BodyReader bodies, WebhookReceiver receiver, Responder responder) {
        this.routes = routes;
        this.bodies = bodies;
        this.receiver = receiver;
        this.responder = responder;
    }

    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) {
        Route route = requireNonNull(routes.match(request));
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(context -> context.setPathPattern(routes.pattern(route)));
        if (!routes.isWebhook(request)) {
            responder.answer(route, request, response, refusal(route, request));
            return;
        }
        // MockMvc may be set up without filters.
        try (RawRequest raw = request.getAttribute(RawRequest.class.getName()) instanceof RawRequest read
                ? read
                : bodies.read(route, request, response)) {
            if (raw != null) {
                Provider provider = requireNonNull(route.provider());
                Message message =
                        new Message(request.getMethod(), url(route, provider, request), headers(request), raw.body());
                try (LogContext unused =
                        LogContext.open(provider.name(), route.tenant(), provider.requestId(message))) {
                    responder.answer(
                            route,
                            request,
                            response,
                            receiver.receive(provider, route.tenant(), message, raw.allowance()));
                }
            }
        }
    }

    private Outcome refusal(Route route, HttpServletRequest request) {
        if (route.provider() == null) {
            String name = Text.loggable(route.name());
            return Outcome.notFound(() -> ("no provider '" + name + "' is configured. "
                            + Names.suggestion(name, routes.providerNames()))
                    .strip());
        }
        return route.provider().methods().all().contains(request.getMethod())
                ? Outcome.unauthorized(
                        route.provider(), () -> "the URL names a tenant, and there is no WebhookSecretResolver bean")
                : Outcome.wrongMethod(route.provider(), "the method is " + Text.loggable(request.getMethod()));
    }

    private static String url(Route route, Provider provider, HttpServletRequest request) {
        String url = requireNonNullElseGet(
                provider.publicUrl(route.tenant()),
                () -> request.getRequestURL().toString());
        return request.getQueryString() == null ? url : url + "?" + request.getQueryString();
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
