package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.vendor.VendorClient;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpClientSettings;
import org.springframework.boot.http.client.HttpRedirects;
import org.springframework.core.ResolvableType;
import org.springframework.http.client.ClientHttpRequestFactory;

/** Calls vendors through the application's own HTTP client settings, with its proxy and its trusted certificates. */
final class VendorRequests {

    private VendorRequests() {}

    static ClientHttpRequestFactory factory(BeanFactory beans) {
        HttpClientSettings settings = beans.getBeanProvider(HttpClientSettings.class)
                .getIfUnique(HttpClientSettings::defaults)
                .withRedirects(HttpRedirects.DONT_FOLLOW);
        ClientHttpRequestFactoryBuilder<?> builder = beans.<ClientHttpRequestFactoryBuilder<?>>getBeanProvider(
                        ResolvableType.forClass(ClientHttpRequestFactoryBuilder.class))
                .getIfUnique(ClientHttpRequestFactoryBuilder::detect);
        return builder.build(
                settings.withTimeouts(limited(settings.connectTimeout()), limited(settings.readTimeout())));
    }

    private static Duration limited(@Nullable Duration timeout) {
        return timeout == null || timeout.isZero() || timeout.compareTo(VendorClient.TIME_LIMIT) > 0
                ? VendorClient.TIME_LIMIT
                : timeout;
    }
}
