package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookStatus;
import java.time.Instant;
import java.util.function.Function;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;

/** The {@code webhooks} Actuator endpoint on Spring MVC. */
@WebEndpoint(id = "webhooks", defaultAccess = Access.READ_ONLY)
final class WebhooksEndpoint {

    private final Operations operations;

    WebhooksEndpoint(Operations operations) {
        this.operations = operations;
    }

    @ReadOperation
    public WebEndpointResponse<Object> overview() {
        return run(operations::overview);
    }

    @ReadOperation
    public WebEndpointResponse<Object> section(@Selector String section) {
        return run(exchange -> operations.section(exchange, section));
    }

    @ReadOperation
    public WebEndpointResponse<Object> item(@Selector String section, @Selector String item) {
        return run(exchange -> operations.item(exchange, section, item));
    }

    @ReadOperation
    public WebEndpointResponse<Object> part(@Selector String section, @Selector String item, @Selector String part) {
        return run(exchange -> operations.part(exchange, section, item, part));
    }

    @WriteOperation
    public WebEndpointResponse<Object> act(@Selector String section, @Selector String item, @Selector String action) {
        return run(exchange -> operations.act(exchange, section, item, action));
    }

    @WriteOperation
    @SuppressWarnings("deprecation") // Spring Boot 3 takes only Spring's own @Nullable for an optional parameter.
    public WebEndpointResponse<Object> actOnMany(
            @Selector String section,
            @Selector String item,
            @Nullable String provider,
            @Nullable String tenant,
            @Nullable String id,
            @Nullable String type,
            @Nullable WebhookStatus status,
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable String text,
            @Nullable Long before,
            @Nullable String listener,
            @Nullable String cause) {
        Criteria filter = new Criteria(provider, tenant, id, type, status, since, until, text, before);
        return run(exchange -> operations.actOnMany(exchange, section, item, filter, listener, cause));
    }

    private static WebEndpointResponse<Object> run(Function<Exchange, WebEndpointResponse<Object>> operation) {
        ServletExchange exchange = ServletExchange.current();
        WebEndpointResponse<Object> response = operation.apply(exchange);
        OriginalBodyAdvice.remember(exchange.request(), response.getBody());
        return response;
    }
}
