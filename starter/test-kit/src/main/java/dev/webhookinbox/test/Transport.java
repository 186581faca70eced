package dev.webhookinbox.test;

import dev.webhookinbox.test.internal.InboxUnderTest;
import dev.webhookinbox.test.internal.InboxUnderTest.Request;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** Sends to the application's real port, or through a mock server where it has none. */
final class Transport {

    private final Environment environment;
    private final Server mock;
    private final Supplier<HttpClient> client = SingletonSupplier.of(
            () -> HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());

    Transport(Environment environment, Server mock) {
        this.environment = environment;
        this.mock = mock;
    }

    String origin() {
        String port = port();
        return port == null ? "http://localhost" : "http://localhost:" + port + mock.contextPath();
    }

    private @Nullable String port() {
        return environment.getProperty("local.server.port");
    }

    Response send(Request request, String mark) {
        URI uri = URI.create(origin() + request.target());
        Map<String, String> headers = new LinkedHashMap<>(request.headers());
        headers.put(InboxUnderTest.MARK, mark);
        try {
            return port() == null
                    ? mock.send(request.method(), uri, headers, request.body())
                    : overHttp(request.method(), uri, headers, request.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while sending a webhook", e);
        } catch (Exception e) {
            throw new IllegalStateException("Cannot send a webhook to " + uri.getPath(), e);
        }
    }

    private Response overHttp(String method, URI uri, Map<String, String> headers, byte[] body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<String> response = client.get().send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Response(response.statusCode(), response.body());
    }

    /** The application's web stack. */
    interface Server {

        /** The path below which the application is served on a real port. */
        String contextPath();

        /** Sends a request without a port. */
        Response send(String method, URI uri, Map<String, String> headers, byte[] body) throws Exception;
    }

    record Response(int status, String body) {}
}
