package dev.webhookinbox.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.http.Route;
import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.payload.Form;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An exchange whose body has been read. The application's filters can read it again as often as they like. */
final class RawExchange extends ServerWebExchangeDecorator {

    private final Route route;
    private final byte[] body;
    private final BodyBudget.Allowance allowance;
    private final ServerHttpRequest request;

    RawExchange(ServerWebExchange exchange, Route route, byte[] body, BodyBudget.Allowance allowance) {
        super(exchange);
        this.route = route;
        this.body = body;
        this.allowance = allowance;
        this.request = new ServerHttpRequestDecorator(exchange.getRequest()) {
            @Override
            public Flux<DataBuffer> getBody() {
                return Mono.<DataBuffer>fromSupplier(() -> DefaultDataBufferFactory.sharedInstance.wrap(body.clone()))
                        .flux();
            }
        };
    }

    /** The one that the filter has put in the exchange's attributes. */
    static @Nullable RawExchange of(ServerWebExchange exchange) {
        return exchange.getAttribute(RawExchange.class.getName());
    }

    Route route() {
        return route;
    }

    byte[] body() {
        return body;
    }

    BodyBudget.Allowance allowance() {
        return allowance;
    }

    @Override
    public ServerHttpRequest getRequest() {
        return request;
    }

    /** The original exchange would read the body a second time. */
    @Override
    public Mono<MultiValueMap<String, String>> getFormData() {
        return Mono.fromSupplier(() -> {
            boolean labelled = StringUtils.startsWithIgnoreCase(
                    request.getHeaders().getFirst("Content-Type"), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
            Form form = labelled ? Form.parse(new String(body, UTF_8)) : null;
            return new LinkedMultiValueMap<>(form == null ? Map.of() : form.fields());
        });
    }

    @Override
    public Mono<MultiValueMap<String, Part>> getMultipartData() {
        return Mono.just(new LinkedMultiValueMap<>());
    }
}
