package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import java.util.Optional;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.util.MimeTypeUtils;

/** Serves an event's body as a file. Whatever a sender wrote there, no browser shows it or runs it. */
final class Download {

    private Download() {}

    /** Empty if the body has been erased. */
    static Optional<WebEndpointResponse<Object>> of(Exchange exchange, WebhookDetails event) {
        if (event.body() == null) {
            return Optional.empty();
        }
        Headers headers = new Headers(event.headers());
        byte[] content = Compression.contentOf(event.body(), headers);
        String extension = Payload.of(content, headers).format() == Payload.Format.JSON ? "json" : "txt";
        exchange.setHeader(
                "Content-Disposition",
                "attachment; filename=\"event-%d.%s\"".formatted(event.summary().number(), extension));
        exchange.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        exchange.setHeader("X-Content-Type-Options", "nosniff");
        exchange.setHeader("Cache-Control", "no-store");
        return Optional.of(new WebEndpointResponse<>(content, MimeTypeUtils.APPLICATION_OCTET_STREAM));
    }
}
