package dev.webhookinbox.reactive;

import dev.webhookinbox.http.Route;
import dev.webhookinbox.http.Routes;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Sends requests to the handler. */
record WebhookHandlerMapping(Predicate<ServerWebExchange> ours, WebhookHandler handler, int order)
        implements HandlerMapping, Ordered {

    /** First of all mappings: what Spring Security lets pass as a webhook must reach no other handler. */
    static WebhookHandlerMapping forWebhooks(WebhookHandler handler) {
        return new WebhookHandlerMapping(exchange -> RawExchange.of(exchange) != null, handler, HIGHEST_PRECEDENCE);
    }

    /** After the application's controllers, which may share the path, and before static resources. */
    static WebhookHandlerMapping forRefusals(Routes routes, WebhookHandler handler) {
        return new WebhookHandlerMapping(
                exchange -> {
                    Route route = match(routes, exchange.getRequest());
                    return route != null && !route.isWebhook();
                },
                handler,
                LOWEST_PRECEDENCE - 2);
    }

    static @Nullable Route match(Routes routes, ServerHttpRequest request) {
        StringBuilder path = new StringBuilder();
        for (PathContainer.Element element :
                request.getPath().pathWithinApplication().elements()) {
            path.append(
                    element instanceof PathContainer.PathSegment segment ? segment.valueToMatch() : element.value());
        }
        return routes.match(request.getMethod().name(), path.toString());
    }

    @Override
    public Mono<Object> getHandler(ServerWebExchange exchange) {
        return ours.test(exchange) ? Mono.just(handler) : Mono.empty();
    }

    @Override
    public int getOrder() {
        return order;
    }
}
