package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The parts of the current HTTP exchange that Actuator's operations do not get to see. */
final class CurrentRequest {

    /** Where Spring Security, if the application has it, leaves its token. */
    private static final String CSRF_TOKEN = "org.springframework.security.web.csrf.CsrfToken";

    private CurrentRequest() {}

    /** No other site can send JSON without asking first, and a browser says where a request comes from. */
    static @Nullable String whyNotSameSite() {
        HttpServletRequest request = exchange().getRequest();
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null && !site.equals("same-origin") && !site.equals("none")) {
            return "This action cannot be triggered from another site.";
        }
        return requireNonNullElse(request.getContentType(), "").matches("(?i)application/([\\w.-]+\\+)?json(\\s*;.*)?")
                ? null
                : "Send the header Content-Type: application/json.";
    }

    /** The header with which an action passes Spring Security's CSRF check; empty if there is no such check. */
    static Csrf csrf() {
        Object attribute = exchange().getRequest().getAttribute(CSRF_TOKEN);
        if (attribute == null) {
            return new Csrf("", "");
        }
        CsrfToken token = (CsrfToken) attribute;
        return new Csrf(token.getHeaderName(), token.getToken());
    }

    static void setHeader(String name, String value) {
        requireNonNull(exchange().getResponse()).setHeader(name, value);
    }

    private static ServletRequestAttributes exchange() {
        return (ServletRequestAttributes) RequestContextHolder.currentRequestAttributes();
    }

    record Csrf(String header, String token) {}
}
