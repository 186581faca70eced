package dev.webhookinbox.boot3;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.webhookinbox.autoconfigure.BootGeneration;
import dev.webhookinbox.autoconfigure.Login;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.boot3.jackson.Jackson2Binder;
import dev.webhookinbox.provider.scheme.VendorClient;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.jackson.Jackson2ObjectMapperBuilderCustomizer;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletPath;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.ClientHttpRequestFactorySettings;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;

/** Spring Boot 3. */
final class Boot3 implements BootGeneration {

    @Override
    public Class<?> connectionConfiguration() {
        return ConnectionConfiguration.class;
    }

    @Override
    public Class<?> healthConfiguration() {
        return HealthConfiguration.class;
    }

    @Override
    public PayloadBinder payloadBinder(ListableBeanFactory beans, Function<String, ZoneId> zoneOfProvider) {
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

    @Override
    public ClientHttpRequestFactory vendorRequests(BeanFactory beans, ClientHttpRequestFactoryBuilder<?> builder) {
        ClientHttpRequestFactorySettings settings = beans.getBeanProvider(ClientHttpRequestFactorySettings.class)
                .getIfUnique(ClientHttpRequestFactorySettings::defaults)
                .withRedirects(ClientHttpRequestFactorySettings.Redirects.DONT_FOLLOW);
        return builder.build(settings.withConnectTimeout(VendorClient.limited(settings.connectTimeout()))
                .withReadTimeout(VendorClient.limited(settings.readTimeout())));
    }

    @Override
    public String belowTheServlet(BeanFactory beans, String path) {
        return beans.getBeanProvider(DispatcherServletPath.class)
                .getIfUnique(() -> () -> "/")
                .getRelativePath(path);
    }

    @Override
    public @Nullable Login serviceConnection(BeanFactory beans) {
        JdbcConnectionDetails details =
                beans.getBeanProvider(JdbcConnectionDetails.class).getIfUnique();
        return details == null
                ? null
                : new Login(details.getJdbcUrl(), details.getUsername(), details.getPassword(), false);
    }
}
