package dev.webhookinbox.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;

class ReactiveSecurityTest extends SecuritySuite {

    @Override
    Class<?> ownChain() {
        return OwnChain.class;
    }

    @Test
    void webhooksPassUnderABasePath() {
        try (App app = App.with()
                .using(Library.SECURITY)
                .set("spring.webflux.base-path=/shop", "webhooks.path=in/")
                .start()) {
            assertThat(app.sender().signed("/shop/in/booqr", App.SECRET, "{}").statusCode())
                    .isEqualTo(200);
        }
    }

    static class OwnChain {
        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        SecurityWebFilterChain everything(ServerHttpSecurity http) {
            return http.authorizeExchange(exchanges -> exchanges.anyExchange().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }
}
