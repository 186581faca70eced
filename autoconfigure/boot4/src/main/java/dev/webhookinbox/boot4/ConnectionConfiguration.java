package dev.webhookinbox.boot4;

import dev.webhookinbox.autoconfigure.Login;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Tells Spring Boot 4 where the embedded database is. */
@Configuration(proxyBeanMethods = false)
final class ConnectionConfiguration {

    @Bean
    JdbcConnectionDetails webhookConnectionDetails(Login login, ObjectProvider<DataSourceProperties> properties) {
        // DevTools takes an H2 database with no URL in these properties for one in memory, and shuts it down.
        properties.ifUnique(each -> each.setUrl(login.url()));
        return new Details(login);
    }

    private record Details(Login login) implements JdbcConnectionDetails {

        @Override
        public String getJdbcUrl() {
            return login.url();
        }

        @Override
        public @Nullable String getUsername() {
            return login.user();
        }

        @Override
        public @Nullable String getPassword() {
            return login.password();
        }
    }
}
