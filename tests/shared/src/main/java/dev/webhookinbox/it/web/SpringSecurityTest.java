package dev.webhookinbox.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

class SpringSecurityTest extends SecuritySuite {

    @Override
    Class<?> ownChain() {
        return OwnChain.class;
    }

    @Test
    void webhooksPassUnderAContextPathAndAServletPath() {
        try (App app = App.with()
                .using(Library.SECURITY)
                .set("server.servlet.context-path=/shop", "spring.mvc.servlet.path=/api", "webhooks.path=in/")
                .start()) {
            assertThat(Stream.of("/shop/api/in/booqr", "/shop/api/in/booqr/")
                            .map(path ->
                                    app.sender().signed(path, App.SECRET, "{}").statusCode()))
                    .containsOnly(200);
        }
    }

    static class OwnChain {

        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        SecurityFilterChain everything(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }
}
