package dev.webhookinbox.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;

/** A Spring Boot application in this JVM, on a real port. It has the provider {@code booqr}. */
public final class App implements AutoCloseable {

    public static final String SECRET = "booqr-test-secret";

    private final ConfigurableApplicationContext context;

    private App(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** On an in-memory database, until it is given another. */
    public static Builder with(Class<?>... beans) {
        return new Builder(beans).set("spring.datasource.url=jdbc:h2:mem:" + UUID.randomUUID());
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public String property(String name) {
        return context.getEnvironment().getRequiredProperty(name);
    }

    public Sender sender() {
        return new Sender(Integer.parseInt(property("local.server.port")));
    }

    public WebhookInbox inbox() {
        return bean(WebhookInbox.class);
    }

    /** The one event with this id. */
    public WebhookDetails event(String id) {
        List<WebhookSummary> found = inbox().find(WebhookQuery.all().id(id), 2);
        assertThat(found).as("events with the id %s", id).hasSize(1);
        return inbox().get(found.get(0).number()).orElseThrow();
    }

    public WebhookDetails awaitStatus(String id, WebhookStatus status) {
        return Waiting.briefly().until(() -> event(id), event -> event.summary().status() == status);
    }

    /** Waits until the event is done or dead, so that the wrong one of the two fails a test at once. */
    public WebhookDetails awaitEnd(String id) {
        return Waiting.briefly().until(() -> event(id), event -> event.summary().status() != WebhookStatus.PENDING);
    }

    /** The errors of the event's failed attempts, once it is done or dead. */
    public List<String> awaitErrors(String id) {
        return awaitEnd(id).listeners().stream()
                .flatMap(listener -> listener.attempts().stream())
                .flatMap(attempt -> Stream.ofNullable(attempt.error()))
                .toList();
    }

    public void awaitNothingPending() {
        Waiting.briefly()
                .untilAsserted(() -> assertThat(inbox().find(WebhookQuery.all().status(WebhookStatus.PENDING), 5))
                        .isEmpty());
    }

    /** A provider's events, oldest first. */
    public List<WebhookSummary> eventsOf(String provider) {
        return inbox().find(WebhookQuery.all().provider(provider), 1000).stream()
                .sorted(Comparator.comparing(WebhookSummary::number))
                .toList();
    }

    @Override
    public void close() {
        context.close();
    }

    @EnableAutoConfiguration
    static class Base {}

    public static final class Builder {

        private final List<Class<?>> beans;
        private final Map<String, String> properties = new LinkedHashMap<>();
        private final Set<Library> libraries = EnumSet.noneOf(Library.class);
        private final List<ApplicationContextInitializer<GenericApplicationContext>> initializers = new ArrayList<>();

        private Builder(Class<?>... beans) {
            this.beans = List.of(beans);
            set(
                    "server.port=0",
                    "server.address=127.0.0.1",
                    "spring.main.banner-mode=off",
                    "webhooks.providers.booqr.secret=" + SECRET);
        }

        public Builder on(Db db) {
            return set(db.properties().toArray(String[]::new));
        }

        public Builder set(String... assignments) {
            Stream.of(assignments).forEach(each -> properties.put(each.split("=", 2)[0], each));
            return this;
        }

        public Builder retryingAtOnce(int attempts) {
            return set("webhooks.retry.initial-delay=0", "webhooks.retry.max-attempts=" + attempts);
        }

        public Builder without(String property) {
            properties.remove(property);
            return this;
        }

        public Builder using(Library... more) {
            libraries.addAll(List.of(more));
            return this;
        }

        public <T> Builder bean(Class<T> type, T instance) {
            initializers.add(context ->
                    context.registerBean(StringUtils.uncapitalize(type.getSimpleName()), type, () -> instance));
            return this;
        }

        public Builder yaml(String yaml) {
            return source(() -> new YamlPropertySourceLoader()
                    .load("test.yml", new ByteArrayResource(yaml.getBytes(UTF_8)))
                    .get(0));
        }

        public Builder variables(Map<String, Object> variables) {
            return source(() -> new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        }

        private Builder source(ThrowingSupplier<PropertySource<?>> source) {
            initializers.add(
                    context -> context.getEnvironment().getPropertySources().addLast(source.get()));
            return this;
        }

        List<String> arguments() {
            return Stream.concat(
                            properties.values().stream(),
                            Stream.of("spring.autoconfigure.exclude=" + Library.exclusionsFor(libraries)))
                    .map(assignment -> "--" + assignment)
                    .toList();
        }

        public App start() {
            SpringApplication application = new SpringApplication(
                    Stream.concat(beans.stream(), Stream.of(Base.class)).toArray(Class<?>[]::new));
            application.setRegisterShutdownHook(false);
            initializers.forEach(application::addInitializers);
            return new App(application.run(arguments().toArray(String[]::new)));
        }
    }
}
