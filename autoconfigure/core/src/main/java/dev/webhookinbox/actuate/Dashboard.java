package dev.webhookinbox.actuate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;
import org.springframework.web.util.HtmlUtils;

/** Serves the dashboard's files, under a policy that lets no text of a sender become code. */
final class Dashboard {

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Dashboard() {}

    static WebEndpointResponse<Object> page(Exchange exchange) {
        Exchange.Csrf csrf = exchange.csrf();
        String html = read(file("index.html"))
                .replace("@csrf-header@", HtmlUtils.htmlEscape(csrf.header()))
                .replace("@csrf-token@", HtmlUtils.htmlEscape(csrf.token()));
        return serve(exchange, html, "text/html");
    }

    static Optional<WebEndpointResponse<Object>> asset(Exchange exchange, String name) {
        String type = name.matches("[a-z]+\\.[a-z]+") ? TYPES.get(StringUtils.getFilenameExtension(name)) : null;
        return type == null || !file(name).exists()
                ? Optional.empty()
                : Optional.of(serve(exchange, read(file(name)), type));
    }

    private static WebEndpointResponse<Object> serve(Exchange exchange, String text, String type) {
        exchange.setHeader("Content-Security-Policy", POLICY);
        exchange.setHeader("X-Content-Type-Options", "nosniff");
        exchange.setHeader("Referrer-Policy", "same-origin");
        exchange.setHeader("Cache-Control", "no-store");
        return new WebEndpointResponse<>(text.getBytes(UTF_8), new MimeType(MimeType.valueOf(type), UTF_8));
    }

    private static Resource file(String name) {
        return new ClassPathResource("dev/webhookinbox/dashboard/" + name, Dashboard.class.getClassLoader());
    }

    private static String read(Resource file) {
        try {
            return file.getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file, e);
        }
    }
}
