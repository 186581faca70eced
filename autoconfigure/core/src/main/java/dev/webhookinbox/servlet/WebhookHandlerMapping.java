package dev.webhookinbox.servlet;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/** Sends requests to the controller, past the application's interceptors. */
final class WebhookHandlerMapping implements HandlerMapping, Ordered {

    private final Predicate<HttpServletRequest> ours;
    private final WebhookController controller;
    private final int order;

    private WebhookHandlerMapping(Predicate<HttpServletRequest> ours, WebhookController controller, int order) {
        this.ours = ours;
        this.controller = controller;
        this.order = order;
    }

    /** First of all mappings: what Spring Security lets pass as a webhook must reach no other handler. */
    static WebhookHandlerMapping forWebhooks(ServletRoutes routes, WebhookController controller) {
        return new WebhookHandlerMapping(routes::isWebhook, controller, HIGHEST_PRECEDENCE);
    }

    /** After the application's controllers, which may share the path, and before static resources. */
    static WebhookHandlerMapping forRefusals(ServletRoutes routes, WebhookController controller) {
        return new WebhookHandlerMapping(request -> routes.match(request) != null, controller, LOWEST_PRECEDENCE - 2);
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) {
        return ours.test(request) ? new HandlerExecutionChain(controller) : null;
    }

    @Override
    public int getOrder() {
        return order;
    }
}
