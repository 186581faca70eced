package dev.webhookinbox.autoconfigure;

import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JettyClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Chooses the HTTP client that fetches vendors' keys. */
final class VendorRequests {

    /** The interface has one package in Spring Boot 3.5 and another in 4. */
    private static final List<String> CUSTOMIZERS = List.of(
            "org.springframework.boot.autoconfigure.http.client.ClientHttpRequestFactoryBuilderCustomizer",
            "org.springframework.boot.http.client.autoconfigure.ClientHttpRequestFactoryBuilderCustomizer");

    private VendorRequests() {}

    /** The application's client. Where Spring Boot has picked one that would bypass the JVM's proxy, the JDK's. */
    static ClientHttpRequestFactory of(ApplicationContext context) {
        ClientHttpRequestFactoryBuilder<?> builder = context.<ClientHttpRequestFactoryBuilder<?>>getBeanProvider(
                        ResolvableType.forClass(ClientHttpRequestFactoryBuilder.class))
                .getIfUnique(ClientHttpRequestFactoryBuilder::detect);
        Supplier<ClientHttpRequestFactory> usual = lazily(context, builder);
        if (!ignoresTheJvmsProxy(builder) || hasItsOwnBuilder(context)) {
            return usual.get();
        }
        Supplier<ClientHttpRequestFactory> jdk = lazily(context, ClientHttpRequestFactoryBuilder.jdk());
        return (url, method) -> (isProxied(url) ? jdk : usual).get().createRequest(url, method);
    }

    private static Supplier<ClientHttpRequestFactory> lazily(
            ApplicationContext context, ClientHttpRequestFactoryBuilder<?> builder) {
        return SingletonSupplier.of(() -> BootGeneration.current().vendorRequests(context, builder));
    }

    /** Spring Boot 4.1 added the method that is named here, and gave Reactor's client the JVM's proxy as a default. */
    private static boolean ignoresTheJvmsProxy(ClientHttpRequestFactoryBuilder<?> builder) {
        return builder instanceof JettyClientHttpRequestFactoryBuilder
                || (builder instanceof ReactorClientHttpRequestFactoryBuilder
                        && !ClassUtils.hasMethod(builder.getClass(), "withoutHttpClientDefaults"));
    }

    /** Such a builder may have its own proxy or certificates, which another client would lack. */
    private static boolean hasItsOwnBuilder(ApplicationContext context) {
        ClassLoader loader = context.getClassLoader();
        // Customizers apply only to a builder that is a bean, and on WebFlux there may be none.
        boolean customizable = context.getBeanNamesForType(ClientHttpRequestFactoryBuilder.class).length > 0;
        return defines(context, ClientHttpRequestFactoryBuilder.class)
                || (customizable
                        && CUSTOMIZERS.stream()
                                .filter(name -> ClassUtils.isPresent(name, loader))
                                .anyMatch(name -> defines(context, ClassUtils.resolveClassName(name, loader))));
    }

    private static boolean defines(ApplicationContext context, Class<?> type) {
        return context.getAutowireCapableBeanFactory() instanceof ConfigurableListableBeanFactory beans
                && Stream.of(beans.getBeanNamesForType(type)).anyMatch(name -> !isSpringBoots(beans, name));
    }

    private static boolean isSpringBoots(ConfigurableListableBeanFactory beans, String name) {
        String configuration = beans.containsBeanDefinition(name)
                ? beans.getBeanDefinition(name).getFactoryBeanName()
                : null;
        return configuration != null && configuration.startsWith("org.springframework.boot.");
    }

    private static boolean isProxied(URI url) {
        ProxySelector proxies = ProxySelector.getDefault();
        return proxies != null && proxies.select(url).stream().anyMatch(proxy -> proxy.type() == Proxy.Type.HTTP);
    }
}
