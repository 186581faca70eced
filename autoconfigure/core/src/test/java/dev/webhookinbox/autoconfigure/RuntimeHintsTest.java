package dev.webhookinbox.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.beans.factory.support.RootBeanDefinition;

class RuntimeHintsTest {

    @ParameterizedTest
    @ValueSource(strings = {"presets/stripe.yml", "schema/postgresql/V1__webhook_inbox.sql", "dashboard/main.js"})
    void ourFilesAreInANativeImage(String file) {
        RuntimeHints hints = new RuntimeHints();

        new WebhookRuntimeHints().registerHints(hints, getClass().getClassLoader());

        assertThat(getClass().getResource("/dev/webhookinbox/" + file)).isNotNull();
        assertThat(RuntimeHintsPredicates.resource().forResource("dev/webhookinbox/" + file))
                .accepts(hints);
    }

    @Test
    void aListenerCanBeCalledAndItsPayloadBound() {
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        beans.registerBeanDefinition("bookings", new RootBeanDefinition(Bookings.class));
        GenerationContext generation = Mockito.mock(GenerationContext.class);
        Mockito.when(generation.getRuntimeHints()).thenReturn(new RuntimeHints());

        new ListenerAotProcessor()
                .processAheadOfTime(RegisteredBean.of(beans, "bookings"))
                .applyTo(generation, null);

        assertThat(RuntimeHintsPredicates.reflection().onMethodInvocation(Bookings.class, "confirm"))
                .accepts(generation.getRuntimeHints());
        assertThat(RuntimeHintsPredicates.reflection().onMethodInvocation(Booking.class, "id"))
                .accepts(generation.getRuntimeHints());
    }

    @Test
    void aConnectionCanBeMarkedAsBrokenInHikarisPool() throws ReflectiveOperationException {
        RuntimeHints hints = new RuntimeHints();
        new WebhookRuntimeHints().registerHints(hints, getClass().getClassLoader());

        assertThat(RuntimeHintsPredicates.reflection().onFieldAccess("com.zaxxer.hikari.pool.PoolEntry", "evict"))
                .accepts(hints);
    }

    record Booking(String id) {}

    static class Bookings {

        @WebhookListener("booking.confirmed")
        void confirm(Booking booking) {}
    }
}
