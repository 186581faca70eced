package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.template.Message;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Sends to the application's real port, or through MockMvc where it has none. */
final class Transport {

    private final WebApplicationContext context;
    private final Supplier<HttpClient> client = SingletonSupplier.of(
            () -> HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    private final Supplier<MockMvc> mockMvc;

    Transport(WebApplicationContext context) {
        this.context = context;
        this.mockMvc = SingletonSupplier.of(() -> context.getBeanProvider(MockMvc.class)
                .getIfUnique(() -> MockMvcBuilders.webAppContextSetup(context).build()));
    }

    String origin() {
        String port = port();
        return port == null
                ? "http://localhost"
                : "http://localhost:" + port
                        + requireNonNull(context.getServletContext()).getContextPath();
    }

    private @Nullable String port() {
        return context.getEnvironment().getProperty("local.server.port");
    }

    Reply post(Draft draft, String mark) {
        URI uri = URI.create(origin() + draft.target());
        Message message = draft.message();
        Map<String, String> headers = new LinkedHashMap<>(message.headers().values());
        headers.put(Outcomes.HEADER, mark);
        try {
            return port() == null
                    ? throughMockMvc(message.method(), uri, headers, message.received())
                    : overHttp(message.method(), uri, headers, message.received());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while sending a webhook", e);
        } catch (Exception e) {
            throw new IllegalStateException("Cannot send a webhook to " + uri.getPath(), e);
        }
    }

    private Reply overHttp(String method, URI uri, Map<String, String> headers, byte[] body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<String> response = client.get().send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.body());
    }

    private Reply throughMockMvc(String method, URI uri, Map<String, String> headers, byte[] body) throws Exception {
        MockHttpServletRequestBuilder request =
                MockMvcRequestBuilders.request(HttpMethod.valueOf(method), uri).content(body);
        headers.forEach(request::header);
        MockHttpServletResponse response =
                mockMvc.get().perform(request).andReturn().getResponse();
        return new Reply(response.getStatus(), response.getContentAsString(UTF_8));
    }

    record Reply(int status, String body) {}
}
