package dev.webhookinbox.intake;

import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.Diagnosis;
import dev.webhookinbox.provider.Presets;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.queue.JobQueue;
import io.micrometer.observation.ObservationRegistry;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the verifying and storing of requests, for any web stack. */
@Configuration(proxyBeanMethods = false)
public final class IntakeConfiguration {

    IntakeConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    RejectionLog webhookRejectionLog(ObjectProvider<Clock> clock) {
        return new RejectionLog(clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    GroupCommit webhookGroupCommit(Database database, JobQueue queue) {
        return new GroupCommit(database, queue);
    }

    @Bean
    @ConditionalOnMissingBean
    BlockingChecks webhookBlockingChecks(Database database, ObjectProvider<WebhookSecretResolver> resolver) {
        return new BlockingChecks(resolver.getIfAvailable(), new NonceRepository(database));
    }

    @Bean
    @ConditionalOnMissingBean
    WebhookReceiver webhookReceiver(
            BlockingChecks checks,
            Providers providers,
            Presets presets,
            GroupCommit commits,
            ObjectProvider<ObservationRegistry> observations,
            ObjectProvider<Clock> clock) {
        return new WebhookReceiver(
                checks,
                new Diagnosis(providers, presets),
                new TracedCommit(commits, observations.getIfUnique(() -> ObservationRegistry.NOOP)),
                clock.getIfUnique(Clock::systemUTC));
    }
}
