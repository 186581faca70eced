package dev.webhookinbox.autoconfigure;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.admin.RetentionTask;
import dev.webhookinbox.autoconfigure.settings.ConfiguredListeners;
import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.pool.Pools;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.dispatch.Dispatcher;
import dev.webhookinbox.queue.run.QueueObserver;
import dev.webhookinbox.queue.schedule.QueueSettings;
import dev.webhookinbox.support.Threads;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.core.task.VirtualThreadTaskExecutor;

/** Wires the running of jobs and the purge, which an instance that only receives does without. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBooleanProperty(name = "webhooks.dispatch.enabled", matchIfMissing = true)
final class DispatchConfiguration {

    private static final int USUAL_POOL_SIZE = 10;

    @Bean
    @ConditionalOnMissingBean
    JobQueue webhookDispatchedJobQueue(Database database, Listeners listeners) {
        return new JobQueue(database, listeners);
    }

    @Bean
    @ConditionalOnMissingBean
    ListenerInvoker webhookListenerInvoker(
            ListableBeanFactory beans, PayloadBinder binder, ObjectProvider<ObservationRegistry> observations) {
        return new ListenerInvoker(beans, binder, observations.getIfUnique(() -> ObservationRegistry.NOOP));
    }

    @Bean
    @Lazy(false)
    ConfiguredListeners webhookConfiguredListeners(
            Environment environment, WebhookProperties properties, Listeners listeners, Database database) {
        return new ConfiguredListeners(
                environment, properties, listeners, database.dialect().survivesInterrupts());
    }

    @Bean
    @ConditionalOnMissingBean
    Dispatcher webhookDispatcher(
            Database database,
            JobQueue queue,
            Listeners listeners,
            ListenerInvoker invoker,
            ConfiguredListeners configured,
            WebhookProperties properties,
            ApplicationContext context) {
        WebhookProperties.Dispatch dispatch = properties.dispatch();
        QueueSettings settings = new QueueSettings(
                dispatch.lease(),
                dispatch.readyTimeout(),
                dispatch.concurrency(),
                requireNonNullElseGet(
                        dispatch.transactionalConcurrency(),
                        () -> Math.max(1, Pools.size(database.dataSource()).orElse(USUAL_POOL_SIZE) / 2)),
                dispatch.batchSize(),
                configured::settingsOf);
        Dispatcher.Surroundings surroundings = new Dispatcher.Surroundings(
                context.getEnvironment().getProperty("spring.threads.virtual.enabled", boolean.class, false)
                                && Runtime.version().feature() >= 21
                        ? new VirtualThreadTaskExecutor("webhook-listener-").getVirtualThreadFactory()
                        : Threads.daemons("webhook-listener"),
                context,
                context.getBeanProvider(QueueObserver.class).getIfUnique(() -> QueueObserver.NONE),
                properties.store().dataSource() == null
                        && context.getBeanProvider(Login.class).stream().anyMatch(Login::embedded));
        Dispatcher dispatcher = new Dispatcher(database, queue, listeners, invoker, settings, surroundings);
        // Only a SpringApplication registers its arguments, and only it says when it is ready.
        if (dispatch.readyTimeout().isZero() || !context.containsLocalBean("springApplicationArguments")) {
            dispatcher.applicationIsReady();
        }
        return dispatcher;
    }

    /** Boot accepts traffic after the runners, and after the listeners of {@code ApplicationReadyEvent}. */
    @Bean
    ApplicationListener<AvailabilityChangeEvent<?>> webhookReadiness(
            ObjectProvider<Dispatcher> dispatcher, ApplicationContext context) {
        return event -> {
            boolean fromAChild = event.getSource() instanceof ApplicationContext source && !source.equals(context);
            if (event.getState() == ReadinessState.ACCEPTING_TRAFFIC && !fromAChild) {
                dispatcher.getObject().applicationIsReady();
            }
        };
    }

    @Bean
    @ConditionalOnMissingBean
    RetentionTask webhookRetentionTask(Database database, WebhookProperties properties) {
        return new RetentionTask(new Purge(database), properties.retention(), properties.payloadRetention());
    }
}
