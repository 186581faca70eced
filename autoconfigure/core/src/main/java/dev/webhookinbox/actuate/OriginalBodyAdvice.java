package dev.webhookinbox.actuate;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** An application's advice may wrap every response body, Actuator's too. This one runs after it, and undoes that for the endpoint. */
@ControllerAdvice
final class OriginalBodyAdvice implements ResponseBodyAdvice<Object> {

    private static final String BODY = OriginalBodyAdvice.class.getName();

    static void remember(HttpServletRequest request, @Nullable Object body) {
        request.setAttribute(BODY, body);
    }

    @Override
    public boolean supports(MethodParameter method, Class<? extends HttpMessageConverter<?>> converter) {
        return method.getContainingClass().getName().startsWith("org.springframework.boot.");
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter method,
            MediaType contentType,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (!(request instanceof ServletServerHttpRequest servlet)) {
            return body;
        }
        Object original = servlet.getServletRequest().getAttribute(BODY);
        servlet.getServletRequest().removeAttribute(BODY);
        return original != null ? original : body;
    }
}
