package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.intake.RejectionLog;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.queue.JobQueue;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.EndpointAccessResolver;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Wires the endpoint and the meters. */
@Configuration(proxyBeanMethods = false)
public final class ActuatorConfiguration {

    ActuatorConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    CachedStatistics webhookCachedStatistics(Database database, JobQueue queue) {
        return new CachedStatistics(new Statistics(database), queue);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    @ImportRuntimeHints(Views.Hints.class)
    @ConditionalOnBean(Routes.class)
    static final class EndpointConfiguration {

        @Bean
        @Lazy
        @ConditionalOnMissingBean
        Triage webhookTriage(Database database, JobQueue queue, Listeners listeners) {
            return new Triage(database, queue, listeners);
        }

        /** Made only if one of the endpoints is. */
        @Bean
        @Lazy
        @ConditionalOnMissingBean
        Operations webhookEndpointOperations(
                WebhookInbox inbox,
                CachedStatistics statistics,
                Providers providers,
                Routes routes,
                RejectionLog rejections,
                Triage triage,
                Environment environment,
                EndpointAccessResolver access) {
            boolean writable = access.accessFor(EndpointId.of("webhooks"), Access.READ_ONLY) == Access.UNRESTRICTED;
            return new Operations(
                    inbox,
                    new Reports(statistics, providers, new ProviderUrls(routes, environment), rejections, writable),
                    triage);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnBean(Routes.class)
    static final class ServletEndpointConfiguration {

        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnAvailableEndpoint
        WebhooksEndpoint webhooksEndpoint(Operations operations) {
            return new WebhooksEndpoint(operations);
        }

        @Bean
        @ConditionalOnBean(WebhooksEndpoint.class)
        OriginalBodyAdvice webhookOriginalBodyAdvice() {
            return new OriginalBodyAdvice();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    @ConditionalOnBean(MeterRegistry.class)
    static final class MetricsConfiguration {

        @Bean
        @Lazy(false)
        @ConditionalOnMissingBean
        InboxMeters webhookInboxMeters(MeterRegistry registry, CachedStatistics statistics) {
            return new InboxMeters(registry, statistics);
        }

        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnBean(Routes.class)
        RequestMeters webhookRequestMeters(MeterRegistry registry, EventReaders providers) {
            return new RequestMeters(registry, providers.names());
        }

        @Bean
        @Lazy(false)
        @ConditionalOnMissingBean
        SilenceMeters webhookSilenceMeters(
                MeterRegistry registry, CachedStatistics statistics, Database database, EventReaders providers) {
            return new SilenceMeters(registry, statistics, database.clock(), providers.names());
        }
    }
}
