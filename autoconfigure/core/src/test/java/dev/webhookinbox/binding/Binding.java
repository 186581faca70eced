package dev.webhookinbox.binding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.autoconfigure.BootGeneration;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.ClassUtils;

/** Binds JSON values as an application does, with the Jackson and the Spring Boot that are on the class path. */
public final class Binding {

    private static final List<String> JACKSON_AUTO_CONFIGURATIONS = List.of(
            "org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration",
            "org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration");

    private final PayloadBinder binder;

    /** For an application with these beans and properties, whose provider is in this zone. */
    public Binding(ZoneId zone, List<Object> beans, String... properties) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        TestPropertyValues.of(properties).applyTo(context);
        beans.forEach(bean ->
                context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean));
        JACKSON_AUTO_CONFIGURATIONS.stream()
                .filter(name -> ClassUtils.isPresent(name, null))
                .forEach(name -> context.register(ClassUtils.resolveClassName(name, null)));
        context.refresh();
        this.binder = BootGeneration.current().payloadBinder(context, provider -> zone);
    }

    public static Binding with(List<Object> beans, String... properties) {
        return new Binding(ZoneOffset.UTC, beans, properties);
    }

    public static Binding byDefault() {
        return with(List.of());
    }

    public <T> T bind(String json, Class<T> type) {
        Payload payload = Payload.of(("{\"data\":" + json + "}").getBytes(UTF_8), Headers.parse(null));
        return type.cast(binder.bind("acme", payload, PayloadBinder.pointer("/data"), type));
    }

    /** The message of the rejection, which makes an event dead after its first attempt. */
    public String refusal(String json, Class<?> type) {
        return assertThatExceptionOfType(WebhookRejectedException.class)
                .isThrownBy(() -> bind(json, type))
                .actual()
                .getMessage();
    }
}
