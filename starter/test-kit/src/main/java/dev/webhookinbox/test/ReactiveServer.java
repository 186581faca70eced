package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;

/** WebFlux, with all of the application's filters. */
final class ReactiveServer implements Transport.Server {

    /** Longer than any provider's deadline, after which the inbox answers by itself. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final ApplicationContext context;
    private final Supplier<WebTestClient> client;

    ReactiveServer(ApplicationContext context) {
        this.context = context;
        this.client = SingletonSupplier.of(() -> WebTestClient.bindToApplicationContext(context)
                .configureClient()
                .responseTimeout(PATIENCE)
                .build());
    }

    @Override
    public String contextPath() {
        String path = Binder.get(context.getEnvironment())
                .bind("spring.webflux.base-path", String.class)
                .orElseGet(() -> "");
        return ("/" + path).replaceAll("/+", "/").replaceAll("/$", "");
    }

    @Override
    public Transport.Response send(String method, URI uri, Map<String, String> headers, byte[] body) {
        EntityExchangeResult<byte[]> result = client.get()
                .method(HttpMethod.valueOf(method))
                .uri(uri)
                .headers(all -> headers.forEach(all::set))
                .body((request, unused) ->
                        request.writeWith(Mono.just(request.bufferFactory().wrap(body))))
                .exchange()
                .expectBody()
                .returnResult();
        return new Transport.Response(
                result.getStatus().value(),
                new String(requireNonNullElse(result.getResponseBody(), new byte[0]), UTF_8));
    }
}
