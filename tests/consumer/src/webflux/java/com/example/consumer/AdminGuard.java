package com.example.consumer;

import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** A guard of the application's own, which works only while the application runs on WebFlux. */
@Component
class AdminGuard implements WebFilter {

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        if (!exchange.getRequest().getPath().value().startsWith("/admin")) {
            return chain.filter(exchange);
        }
        exchange.getResponse().setRawStatusCode(403);
        return exchange.getResponse().setComplete();
    }
}
