package dev.webhookinbox.reactive;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.web.server.WebFilterChainProxy;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Lets the configured webhook routes past Spring Security; their signatures authenticate them. It wraps Security's filter,
 * because a {@code SecurityWebFilterChain} bean would turn the default chain off, and leave every other route open.
 */
final class SecurityBypass implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof WebFilterChainProxy security)) {
            return bean;
        }
        return new WebFilterChainProxy() {
            @Override
            public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
                return RawExchange.of(exchange) != null ? chain.filter(exchange) : security.filter(exchange, chain);
            }
        };
    }
}
