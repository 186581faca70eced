package dev.webhookinbox.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.util.function.ThrowingConsumer;

/** An HTTP client for one application. It signs with the JDK alone, and with nothing of the library's. */
public record Sender(int port) {

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static String event(String id, String type) {
        return "{\"id\":\"%s\",\"type\":\"%s\"}".formatted(id, type);
    }

    public static String hmac(String secret, String content) {
        return hmac(secret, content.getBytes(UTF_8));
    }

    public static String hmac(String secret, byte[] content) {
        return HexFormat.of().formatHex(mac("HmacSHA256", secret.getBytes(UTF_8), content));
    }

    public static byte[] mac(String algorithm, byte[] key, byte[] content) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            mac.init(new SecretKeySpec(key, algorithm));
            return mac.doFinal(content);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static byte[] gzip(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Sends a BOOQR event that must be acknowledged. */
    public void deliver(String id, String type) {
        deliver(event(id, type));
    }

    public void deliver(String body) {
        assertThat(booqr(body).statusCode()).isEqualTo(200);
    }

    public HttpResponse<String> booqr(String body) {
        return signed("/webhooks/booqr", App.SECRET, body);
    }

    /** Signed in BOOQR's way. */
    public HttpResponse<String> signed(String path, String secret, String body, String... headers) {
        return signed(path, secret, body.getBytes(UTF_8), headers);
    }

    public HttpResponse<String> signed(String path, String secret, byte[] body, String... headers) {
        return send(request(path, headers)
                .header("X-BOOQR-Signature", hmac(secret, body))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    public HttpResponse<String> post(String path, String body, String... headers) {
        return send(request(path, headers).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    public HttpResponse<String> post(String path, String body, Map<String, String> headers) {
        return post(
                path,
                body,
                headers.entrySet().stream()
                        .flatMap(each -> Stream.of(each.getKey(), each.getValue()))
                        .toArray(String[]::new));
    }

    public HttpResponse<String> call(String method, String path, byte[] body, String... headers) {
        return send(request(path, headers).method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    public HttpResponse<String> get(String path, String... headers) {
        return send(request(path, headers));
    }

    public DocumentContext json(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JsonPath.parse(response.body());
    }

    public HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofSeconds(25));
        return headers.length == 0 ? request : request.headers(headers);
    }

    public HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Writes a request by hand, as no well-behaved client would, and returns the status of the answer. */
    public int raw(String headers, ThrowingConsumer<OutputStream> body) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(25_000);
            OutputStream out = socket.getOutputStream();
            out.write(("POST /webhooks/booqr HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            // The write ends with an exception when the server hangs up, which is what these tests expect of it.
            new Thread(new FutureTask<>(() -> body.accept(out), true)).start();
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }
}
