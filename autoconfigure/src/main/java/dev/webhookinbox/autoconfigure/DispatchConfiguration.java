package dev.webhookinbox.autoconfigure;

import static java.util.Objects.requireNonNullElseGet;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.admin.RetentionTask;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Handover;
import dev.webhookinbox.jdbc.JobQueue;
import dev.webhookinbox.jdbc.JobResults;
import dev.webhookinbox.jdbc.KeyTurns;
import dev.webhookinbox.jdbc.LeaseTable;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.listener.binding.PayloadBinder;
import dev.webhookinbox.queue.Attempts;
import dev.webhookinbox.queue.Board;
import dev.webhookinbox.queue.Capacity;
import dev.webhookinbox.queue.Claimer;
import dev.webhookinbox.queue.Dispatcher;
import dev.webhookinbox.queue.Intake;
import dev.webhookinbox.queue.JobRunner;
import dev.webhookinbox.queue.LagObserver;
import dev.webhookinbox.queue.LeaseKeeper;
import dev.webhookinbox.queue.RetryPolicy;
import dev.webhookinbox.queue.Setbacks;
import dev.webhookinbox.support.Threads;
import io.micrometer.observation.ObservationRegistry;
import java.util.concurrent.ThreadFactory;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.thread.Threading;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.task.VirtualThreadTaskExecutor;
import org.springframework.util.ClassUtils;

/** Wires the queue that runs listeners. */
@Configuration(proxyBeanMethods = false)
final class DispatchConfiguration {

    private static final int USUAL_POOL_SIZE = 10;

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBooleanProperty(name = "webhooks.dispatch.enabled", matchIfMissing = true)
    static final class Enabled {

        @Bean
        @ConditionalOnMissingBean
        Board webhookBoard(Database database, Listeners listeners, WebhookProperties properties) {
            WebhookProperties.Dispatch dispatch = properties.dispatch();
            int transactional = requireNonNullElseGet(
                    dispatch.transactionalConcurrency(), () -> Math.max(1, poolSize(database.dataSource()) / 2));
            return new Board(
                    new Capacity(dispatch.concurrency(), transactional, dispatch.batchSize()),
                    listeners,
                    database.clock());
        }

        private static int poolSize(DataSource dataSource) {
            HikariConfigMXBean pool =
                    ClassUtils.isPresent("com.zaxxer.hikari.HikariConfigMXBean", Enabled.class.getClassLoader())
                            ? DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class, HikariDataSource.class)
                            : null;
            return pool == null ? USUAL_POOL_SIZE : pool.getMaximumPoolSize();
        }

        @Bean
        @ConditionalOnMissingBean
        LeaseKeeper webhookLeaseKeeper(
                Database database, WebhookProperties properties, ObjectProvider<JdbcConnectionDetails> connection) {
            boolean alone =
                    properties.store().dataSource() == null && connection.getIfUnique() instanceof EmbeddedDatabase;
            return new LeaseKeeper(
                    new LeaseTable(database),
                    database.clock(),
                    properties.dispatch().lease(),
                    alone);
        }

        @Bean
        @ConditionalOnMissingBean
        Handover webhookHandover(Database database, Listeners listeners, Board board, LeaseKeeper keeper) {
            return new Intake(listeners, board, keeper, database.clock());
        }

        @Bean
        @ConditionalOnMissingBean
        JobRunner webhookJobRunner(
                Database database,
                Listeners listeners,
                Board board,
                PayloadBinder binder,
                WebhookProperties properties,
                ApplicationContext context,
                ObjectProvider<ObservationRegistry> observations) {
            WebhookProperties.Retry retry = properties.retry();
            JobResults results = new JobResults(database);
            Setbacks setbacks = new Setbacks(
                    results,
                    new RetryPolicy(retry.maxAttempts(), retry.initialDelay(), retry.maxDelay()),
                    database.clock(),
                    board,
                    context);
            Attempts attempts = new Attempts(
                    new ListenerInvoker(context, observations.getIfUnique(() -> ObservationRegistry.NOOP)),
                    results,
                    setbacks);
            return new JobRunner(new JobQueue(database), new KeyTurns(database), listeners, attempts, setbacks, binder);
        }

        @Bean
        @ConditionalOnMissingBean
        Dispatcher webhookDispatcher(
                Database database,
                Board board,
                JobRunner runner,
                LeaseKeeper keeper,
                WebhookProperties properties,
                Environment environment,
                ObjectProvider<LagObserver> lag) {
            Claimer claimer = new Claimer(
                    new JobQueue(database),
                    new KeyTurns(database),
                    board,
                    keeper,
                    database.clock(),
                    properties.dispatch().lease());
            ThreadFactory threads = Threading.VIRTUAL.isActive(environment)
                    ? new VirtualThreadTaskExecutor("webhook-listener-").getVirtualThreadFactory()
                    : Threads.daemons("webhook-listener");
            return new Dispatcher(
                    board, claimer, runner, keeper, database.clock(), threads, lag.getIfUnique(() -> LagObserver.NONE));
        }

        @Bean
        @ConditionalOnMissingBean
        RetentionTask webhookHousekeeping(Database database, WebhookProperties properties) {
            return new RetentionTask(new Purge(database), properties.retention(), properties.payloadRetention());
        }
    }
}
