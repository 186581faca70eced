package dev.webhookinbox.provider.scheme;

import dev.webhookinbox.support.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;

/** Calls a vendor over HTTPS, on a thread of its own and within limits of size and time. The callers fix the hosts. */
public final class VendorClient {

    /** For the whole exchange. It may outlast the request that asked, whose retry then finds the key. */
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private static final int SIZE_LIMIT = 64 * 1024;

    private final Supplier<ClientHttpRequestFactory> requests;
    private final ThreadFactory threads = Threads.daemons("webhook-fetch");

    /** The factory must follow no redirect. It is made when it is first needed. */
    public VendorClient(Supplier<ClientHttpRequestFactory> requests) {
        this.requests = SingletonSupplier.of(requests);
    }

    /** A timeout of the application's, or the limit if that is shorter. */
    public static Duration limited(@Nullable Duration timeout) {
        return timeout == null || timeout.isZero() || timeout.compareTo(TIME_LIMIT) > 0 ? TIME_LIMIT : timeout;
    }

    CompletableFuture<byte[]> get(String url) {
        return start(url, null);
    }

    CompletableFuture<byte[]> post(String url, byte[] json) {
        return start(url, json);
    }

    private CompletableFuture<byte[]> start(String url, byte @Nullable [] json) {
        Assert.isTrue(url.startsWith("https://"), "A vendor is only called over HTTPS");
        CompletableFuture<byte[]> answer = new CompletableFuture<>();
        Thread thread = threads.newThread(() -> {
            try {
                answer.complete(exchange(URI.create(url), json, answer));
            } catch (IOException | RuntimeException e) {
                answer.completeExceptionally(e);
            }
        });
        thread.start();
        return answer.orTimeout(TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS).whenComplete((body, failure) -> {
            if (failure instanceof TimeoutException) {
                thread.interrupt();
            }
        });
    }

    private byte[] exchange(URI url, byte @Nullable [] json, Future<?> answer) throws IOException {
        ClientHttpRequest request = requests.get().createRequest(url, json == null ? HttpMethod.GET : HttpMethod.POST);
        if (json != null) {
            request.getHeaders().setContentType(MediaType.APPLICATION_JSON);
            request.getBody().write(json);
        }
        // Closing the response would first read all that is left of it.
        try (ClientHttpResponse response = request.execute();
                InputStream in = response.getBody()) {
            int status = response.getStatusCode().value();
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            byte[] piece = new byte[4096];
            for (int read = in.read(piece); read >= 0 && !answer.isDone(); read = in.read(piece)) {
                body.write(piece, 0, read);
                if (body.size() > SIZE_LIMIT) {
                    throw new IOException(
                            url.getHost() + " answered " + status + " with over " + SIZE_LIMIT + " bytes");
                }
            }
            if (status != 200) {
                throw new StatusException(url.getHost() + " answered " + status, body.toByteArray());
            }
            return body.toByteArray();
        }
    }

    /** The vendor has answered with a status other than 200. The message leaves out the body, which may quote a secret. */
    static final class StatusException extends IOException {

        private static final long serialVersionUID = 1L;

        private final byte[] body;

        StatusException(String message, byte[] body) {
            super(message);
            this.body = body;
        }

        byte[] body() {
            return body;
        }
    }
}
