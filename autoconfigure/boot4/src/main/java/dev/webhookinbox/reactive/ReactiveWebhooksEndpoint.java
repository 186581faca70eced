package dev.webhookinbox.reactive;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.actuate.Criteria;
import dev.webhookinbox.actuate.Exchange;
import dev.webhookinbox.actuate.Operations;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.web.filter.reactive.ServerWebExchangeContextFilter;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The {@code webhooks} Actuator endpoint on WebFlux. Its operations run off the event loop. */
@WebEndpoint(id = "webhooks", defaultAccess = Access.READ_ONLY)
final class ReactiveWebhooksEndpoint {

    private final Operations operations;

    ReactiveWebhooksEndpoint(Operations operations) {
        this.operations = operations;
    }

    @ReadOperation
    public Mono<WebEndpointResponse<Object>> overview() {
        return run(operations::overview);
    }

    @ReadOperation
    public Mono<WebEndpointResponse<Object>> section(@Selector String section) {
        return run(exchange -> operations.section(exchange, section));
    }

    @ReadOperation
    public Mono<WebEndpointResponse<Object>> item(@Selector String section, @Selector String item) {
        return run(exchange -> operations.item(exchange, section, item));
    }

    @ReadOperation
    public Mono<WebEndpointResponse<Object>> part(
            @Selector String section, @Selector String item, @Selector String part) {
        return run(exchange -> operations.part(exchange, section, item, part));
    }

    @WriteOperation
    public Mono<WebEndpointResponse<Object>> act(
            @Selector String section, @Selector String item, @Selector String action) {
        return run(exchange -> operations.act(exchange, section, item, action));
    }

    @WriteOperation
    public Mono<WebEndpointResponse<Object>> actOnMany(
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

    private static Mono<WebEndpointResponse<Object>> run(Function<Exchange, WebEndpointResponse<Object>> operation) {
        return Mono.deferContextual(context -> Mono.just(
                        ServerWebExchangeContextFilter.getExchange(context).orElseThrow()))
                .publishOn(Schedulers.boundedElastic())
                .map(exchange -> operation.apply(new ReactiveExchange(exchange)));
    }
}
