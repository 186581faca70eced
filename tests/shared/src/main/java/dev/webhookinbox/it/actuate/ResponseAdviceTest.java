package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Sender;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

@Tag("slow")
class ResponseAdviceTest {

    @Test
    void anAdviceThatWrapsEveryBodyLeavesTheEndpointAlone() {
        try (App app = App.with(Wrapping.class)
                .using(Library.ACTUATOR)
                .set("management.endpoints.web.exposure.include=health,webhooks")
                .start()) {
            Sender sender = app.sender();

            assertThat(sender.json("/actuator/health").read("data.status", String.class))
                    .isEqualTo("UP");
            assertThat(sender.json("/actuator/webhooks").read("writable", boolean.class))
                    .isFalse();
            assertThat(sender.get("/actuator/webhooks/events/9").body()).startsWith("{\"message\"");
            assertThat(sender.get("/actuator/webhooks/dashboard").body()).startsWithIgnoringCase("<!doctype html>");
        }
    }

    @RestControllerAdvice
    static class Wrapping implements ResponseBodyAdvice<Object> {

        @Override
        public boolean supports(MethodParameter method, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter method,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            return Collections.singletonMap("data", body);
        }
    }
}
