package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponentsBuilder;

/** The exchange that this thread is serving. */
record ServletExchange(HttpServletRequest request, HttpServletResponse response) implements Exchange {

    /** Where Spring Security, if the application has it, leaves its token. */
    private static final String CSRF_TOKEN = "org.springframework.security.web.csrf.CsrfToken";

    static ServletExchange current() {
        ServletRequestAttributes current = (ServletRequestAttributes) RequestContextHolder.currentRequestAttributes();
        return new ServletExchange(current.getRequest(), requireNonNull(current.getResponse()));
    }

    @Override
    public @Nullable String header(String name) {
        return request.getHeader(name);
    }

    @Override
    public @Nullable String parameter(String name) {
        String[] values = request.getParameterValues(name);
        return values == null ? null : String.join(",", values);
    }

    @Override
    public Csrf csrf() {
        Object attribute = request.getAttribute(CSRF_TOKEN);
        if (attribute == null) {
            return Csrf.NONE;
        }
        CsrfToken token = (CsrfToken) attribute;
        return new Csrf(token.getHeaderName(), token.getToken());
    }

    @Override
    public void setHeader(String name, String value) {
        response.setHeader(name, value);
    }

    @Override
    public UriComponentsBuilder application() {
        return ServletUriComponentsBuilder.fromContextPath(request);
    }

    @Override
    public String contextPathProperty() {
        return "server.servlet.context-path";
    }
}
