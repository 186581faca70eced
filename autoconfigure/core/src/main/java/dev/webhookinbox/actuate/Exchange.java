package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionException;
import org.springframework.web.util.UriComponentsBuilder;

/** The parts of an HTTP exchange that Actuator does not show to its operations. */
public interface Exchange {

    @Nullable
    String header(String name);

    /** A query parameter's values, joined by commas. */
    @Nullable
    String parameter(String name);

    /** The header with which an action passes Spring Security's CSRF check. */
    Csrf csrf();

    void setHeader(String name, String value);

    /** The URL of the application as the caller sees it, with its context path. */
    UriComponentsBuilder application();

    /** The property that holds the application's context path. */
    String contextPathProperty();

    default <T> @Nullable T parameter(String name, Class<T> type) {
        try {
            return ApplicationConversionService.getSharedInstance().convert(parameter(name), type);
        } catch (ConversionException e) {
            throw new IllegalArgumentException("The parameter '" + name + "' is no " + type.getSimpleName() + ".", e);
        }
    }

    /** No other site can send JSON without asking first, and a browser says where a request comes from. */
    default @Nullable String whyNotSameSite() {
        String site = header("Sec-Fetch-Site");
        if (site != null && !site.equals("same-origin") && !site.equals("none")) {
            return "This action cannot be triggered from another site.";
        }
        return requireNonNullElse(header("Content-Type"), "").matches("(?i)application/([\\w.-]+\\+)?json(\\s*;.*)?")
                ? null
                : "Send the header Content-Type: application/json.";
    }

    record Csrf(String header, String token) {
        public static final Csrf NONE = new Csrf("", "");
    }
}
