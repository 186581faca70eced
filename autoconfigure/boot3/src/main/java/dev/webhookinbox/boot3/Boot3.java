package dev.webhookinbox.autoconfigure;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.webhookinbox.listener.binding.Jackson2Binder;
import dev.webhookinbox.listener.binding.PayloadBinder;
import dev.webhookinbox.vendor.VendorClient;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.jackson.Jackson2ObjectMapperBuilderCustomizer;
import org.springframework.boot.autoconfigure.jdbc.DataSourceProperties;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletPath;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.ClientHttpRequestFactorySettings;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;

/** What has to be done differently on each generation of Spring Boot. This is the class for Spring Boot 3. */
final class BootVersion {

    private BootVersion() {}

    static PayloadBinder payloadBinder(ListableBeanFactory beans, Function<String, ZoneId> zoneOfProvider) {
        return Jackson2Binder.payloadBinder(
                beans.getBeanProvider(ObjectMapper.class)
                        .getIfUnique(() -> Jackson2ObjectMapperBuilder.json().build()),
                mapper -> {
                    Jackson2ObjectMapperBuilder builder = Jackson2ObjectMapperBuilder.json();
                    beans.getBeanProvider(Jackson2ObjectMapperBuilderCustomizer.class)
                            .orderedStream()
                            .forEach(each -> each.customize(builder));
                    builder.configure(mapper);
                },
                beans,
                zoneOfProvider);
    }

    /** An HTTP client with the application's settings, such as its trusted certificates, but with no redirects. */
    static ClientHttpRequestFactory vendorRequests(BeanFactory beans, ClientHttpRequestFactoryBuilder<?> builder) {
        ClientHttpRequestFactorySettings settings = beans.getBeanProvider(ClientHttpRequestFactorySettings.class)
                .getIfUnique(ClientHttpRequestFactorySettings::defaults)
                .withRedirects(ClientHttpRequestFactorySettings.Redirects.DONT_FOLLOW);
        return builder.build(settings.withConnectTimeout(VendorClient.limited(settings.connectTimeout()))
                .withReadTimeout(VendorClient.limited(settings.readTimeout())));
    }

    /** A path as it is below the dispatcher servlet's own. */
    static String belowTheServlet(BeanFactory beans, String path) {
        return beans.getBeanProvider(DispatcherServletPath.class)
                .getIfUnique(() -> () -> "/")
                .getRelativePath(path);
    }

    /** DevTools takes an H2 database with no URL in these properties for one in memory, and shuts it down. */
    static void setDataSourceUrl(BeanFactory beans, String url) {
        beans.getBeanProvider(DataSourceProperties.class).ifUnique(properties -> properties.setUrl(url));
    }

    /** The database that Docker Compose or Testcontainers has started, if there is one. */
    static @Nullable Login serviceConnection(BeanFactory beans) {
        JdbcConnectionDetails details =
                beans.getBeanProvider(JdbcConnectionDetails.class).getIfUnique();
        return details == null
                ? null
                : new Login(details.getJdbcUrl(), details.getUsername(), details.getPassword(), false);
    }

    /** Spring Boot's interface is in another package in each generation. */
    interface ConnectionDetails extends JdbcConnectionDetails {}
}
