package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.checks.Starter;
import dev.webhookinbox.autoconfigure.checks.StarterCheck;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.support.SetupException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.http.client.ClientHttpRequestFactory;

/** What has to be done differently on each generation of Spring Boot. The module of a generation lists its class in {@code spring.factories}. */
public interface BootGeneration {

    /** {@link StarterCheck} has made sure that it is the application's. */
    static BootGeneration current() {
        List<BootGeneration> found =
                SpringFactoriesLoader.loadFactories(BootGeneration.class, BootGeneration.class.getClassLoader());
        if (found.isEmpty()) {
            throw new SetupException(
                    "This application has the core of Webhook Inbox, but none of its starters.",
                    "Add %s, %s or %s.".formatted(Starter.MVC, Starter.WEBFLUX, Starter.BOOT_3));
        }
        return found.get(0);
    }

    /** Binds with the application's own Jackson. */
    PayloadBinder payloadBinder(ListableBeanFactory beans, Function<String, ZoneId> zoneOfProvider);

    /** An HTTP client with the application's settings, such as its trusted certificates, but with no redirects. */
    ClientHttpRequestFactory vendorRequests(BeanFactory beans, ClientHttpRequestFactoryBuilder<?> builder);

    /** A path as it is below the dispatcher servlet's own. */
    String belowTheServlet(BeanFactory beans, String path);

    /** The database that Docker Compose or Testcontainers has started, if there is one. */
    @Nullable
    Login serviceConnection(BeanFactory beans);

    /** The configuration class that tells Spring Boot where the embedded database is. */
    Class<?> connectionConfiguration();

    /** The configuration class of the health contributor. */
    Class<?> healthConfiguration();
}
