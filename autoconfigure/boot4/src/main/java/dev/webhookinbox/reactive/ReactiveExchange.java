package dev.webhookinbox.reactive;

import dev.webhookinbox.actuate.Exchange;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.server.csrf.CsrfToken;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.core.publisher.Mono;

/** An exchange on WebFlux, for a thread that may block. */
record ReactiveExchange(ServerWebExchange exchange) implements Exchange {

    /** Where Spring Security, if the application has it, leaves its token. */
    private static final String CSRF_TOKEN = "org.springframework.security.web.server.csrf.CsrfToken";

    @Override
    public @Nullable String header(String name) {
        return exchange.getRequest().getHeaders().getFirst(name);
    }

    @Override
    public @Nullable String parameter(String name) {
        List<String> values = exchange.getRequest().getQueryParams().get(name);
        return values == null
                ? null
                : values.stream().map(value -> Objects.toString(value, "")).collect(Collectors.joining(","));
    }

    @Override
    public Csrf csrf() {
        Object attribute = exchange.getAttribute(CSRF_TOKEN) instanceof Mono<?> later ? later.block() : null;
        if (attribute == null) {
            return Csrf.NONE;
        }
        CsrfToken token = (CsrfToken) attribute;
        return new Csrf(token.getHeaderName(), token.getToken());
    }

    @Override
    public void setHeader(String name, String value) {
        exchange.getResponse().getHeaders().set(name, value);
    }

    @Override
    public UriComponentsBuilder application() {
        return UriComponentsBuilder.fromUri(exchange.getRequest().getURI())
                .replacePath(exchange.getRequest().getPath().contextPath().value())
                .replaceQuery(null);
    }

    @Override
    public String contextPathProperty() {
        return "spring.webflux.base-path";
    }
}
