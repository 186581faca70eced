package dev.webhookinbox.boot4;

import dev.webhookinbox.autoconfigure.BootGeneration;
import dev.webhookinbox.autoconfigure.Login;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.boot4.jackson.Jackson3Binder;
import dev.webhookinbox.provider.scheme.VendorClient;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpClientSettings;
import org.springframework.boot.http.client.HttpRedirects;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** Spring Boot 4. */
final class Boot4 implements BootGeneration {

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
        boolean customizable = ClassUtils.isPresent(
                "org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer",
                Boot4.class.getClassLoader());
        return Jackson3Binder.payloadBinder(
                beans.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared),
                customizable ? Customizers.in(beans) : builder -> {},
                beans,
                zoneOfProvider);
    }

    @Override
    public ClientHttpRequestFactory vendorRequests(BeanFactory beans, ClientHttpRequestFactoryBuilder<?> builder) {
        HttpClientSettings settings = beans.getBeanProvider(HttpClientSettings.class)
                .getIfUnique(HttpClientSettings::defaults)
                .withRedirects(HttpRedirects.DONT_FOLLOW);
        return builder.build(settings.withConnectTimeout(VendorClient.limited(settings.connectTimeout()))
                .withReadTimeout(VendorClient.limited(settings.readTimeout())));
    }

    @Override
    public String belowTheServlet(BeanFactory beans, String path) {
        return ServletPath.below(beans, path);
    }

    @Override
    public @Nullable Login serviceConnection(BeanFactory beans) {
        JdbcConnectionDetails details =
                beans.getBeanProvider(JdbcConnectionDetails.class).getIfUnique();
        return details == null
                ? null
                : new Login(details.getJdbcUrl(), details.getUsername(), details.getPassword(), false);
    }

    /** Apart, because a reactive application does not have the type. */
    private static final class ServletPath {

        static String below(BeanFactory beans, String path) {
            return beans.getBeanProvider(DispatcherServletPath.class)
                    .getIfUnique(() -> () -> "/")
                    .getRelativePath(path);
        }
    }

    private static final class Customizers {

        static Consumer<JsonMapper.Builder> in(ListableBeanFactory beans) {
            return builder -> beans.getBeanProvider(JsonMapperBuilderCustomizer.class)
                    .orderedStream()
                    .forEach(each -> each.customize(builder));
        }
    }
}
