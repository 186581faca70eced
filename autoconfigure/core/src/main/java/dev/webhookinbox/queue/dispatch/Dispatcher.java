package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.run.BatchRunner;
import dev.webhookinbox.queue.run.FailureHandler;
import dev.webhookinbox.queue.run.FailureLog;
import dev.webhookinbox.queue.run.JobExecutor;
import dev.webhookinbox.queue.run.OrderingKeys;
import dev.webhookinbox.queue.run.QueueObserver;
import dev.webhookinbox.queue.run.Router;
import dev.webhookinbox.queue.run.WorkerPool;
import dev.webhookinbox.queue.schedule.QueueSettings;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.Periodic;
import dev.webhookinbox.support.Phases;
import dev.webhookinbox.support.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;

/** Starts and stops the running of jobs with the application. Listeners wait until it is ready. On shutdown it starts nothing new, and lets running listeners end. */
public final class Dispatcher implements SmartLifecycle, DisposableBean {

    private final Database database;
    private final JobQueue queue;
    private final Listeners listeners;
    private final ListenerInvoker invoker;
    private final QueueSettings settings;
    private final Surroundings surroundings;
    private final Set<Session> draining = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Session session;
    private volatile boolean ready;
    private boolean startedBefore;

    public Dispatcher(
            Database database,
            JobQueue queue,
            Listeners listeners,
            ListenerInvoker invoker,
            QueueSettings settings,
            Surroundings surroundings) {
        this.database = database;
        this.queue = queue;
        this.listeners = listeners;
        this.invoker = invoker;
        this.settings = settings;
        this.surroundings = surroundings;
    }

    @Override
    public void start() {
        session = new Session(surroundings.alone() && !startedBefore);
        startedBefore = true;
        if (ready) {
            applicationIsReady();
        }
    }

    /** Lets listeners run. */
    public void applicationIsReady() {
        ready = true;
        Session current = session;
        if (current != null) {
            current.scheduler.begin();
        }
    }

    /** Spring waits for the callback for {@code spring.lifecycle.timeout-per-shutdown-phase}. */
    @Override
    public void stop(Runnable callback) {
        Session stopped = session;
        session = null;
        if (stopped == null) {
            callback.run();
            return;
        }
        List<Job> unstarted = stopped.scheduler.close();
        draining.add(stopped);
        Threads.runUnattended("webhook-drain", () -> {
            try {
                stopped.drain(unstarted);
            } finally {
                draining.remove(stopped);
                callback.run();
            }
        });
    }

    @Override
    public void stop() {
        stop(() -> {});
    }

    /** Listeners that have outlasted the shutdown lose their lease, as they would in a crash. */
    @Override
    public void destroy() {
        draining.forEach(Session::stopBackgroundTasks);
    }

    @Override
    public boolean isRunning() {
        return session != null;
    }

    @Override
    public int getPhase() {
        return Phases.WITH_GRACEFUL_SHUTDOWN;
    }

    /**
     * What the queue takes from the application around it.
     *
     * @param workerThreads the threads on which listeners run
     * @param events where a {@link dev.webhookinbox.WebhookDeadEvent} is published
     * @param observer the meters
     * @param alone whether no other process can have the database open
     */
    public record Surroundings(
            ThreadFactory workerThreads, ApplicationEventPublisher events, QueueObserver observer, boolean alone) {}

    /** The queue's parts for one span from start to stop, under one lease. */
    private final class Session {

        private final Scheduler scheduler = new Scheduler(settings, listeners, database.clock());
        private final Lease lease = new Lease(database, queue);
        private final Heartbeat heartbeat = new Heartbeat(database, queue, lease, settings.lease());
        private final FailureHandler failures = new FailureHandler(database, queue, settings, surroundings.events());
        private final OrderingKeys keys;
        private final JobExecutor executor;
        private final List<Periodic> checks;
        private final Thread polling;

        Session(boolean alone) {
            keys = new OrderingKeys(database, queue, lease, scheduler);
            executor = new JobExecutor(
                    listeners,
                    lease,
                    keys,
                    new Router(database, queue, listeners, failures),
                    new BatchRunner(database, keys, scheduler, lease, invoker, failures, surroundings.observer()));
            WorkerPool workers =
                    new WorkerPool(database, scheduler, executor, surroundings.workerThreads(), settings.concurrency());
            checks = List.of(
                    new Periodic(
                            "webhook-timeouts",
                            Watchdog.INTERVAL,
                            new Watchdog(workers, scheduler, settings, surroundings.observer())),
                    new Periodic("webhook-runs", RunReporter.INTERVAL, new RunReporter(database, workers, lease.id())),
                    new Periodic(
                            "webhook-connections",
                            Scheduler.POLL_INTERVAL,
                            new SilentConnectionCheck(database, workers, settings.lease())),
                    new Periodic(
                            "webhook-orphans",
                            settings.lease().dividedBy(6),
                            new OrphanedLanes(database, scheduler, settings.lease())::reroute),
                    new Periodic(
                            "webhook-breakers",
                            BreakerProbes.INTERVAL,
                            new BreakerProbes(
                                    database, scheduler, lease, keys, executor, settings, surroundings.observer())),
                    new Periodic("webhook-failures", FailureLog.INTERVAL, failures::logCounts),
                    new Periodic("webhook-keys", OrderingKeys.WAKE_INTERVAL, keys::wakeFreed),
                    new Periodic("webhook-keys", Duration.ZERO, settings.lease(), keys::wakeStalled));
            polling = new Thread(
                    new Poller(database, queue, scheduler, lease, keys, executor, settings.readyTimeout()),
                    "webhook-poller");
            // Not a daemon: this thread keeps an application with no web server alive.
            polling.setDaemon(false);

            queue.connect(scheduler, lease, keys::noteArrival);
            heartbeat.start(alone);
            workers.start();
            polling.start();
            checks.forEach(Periodic::start);
        }

        /** The lease is renewed for as long as a listener runs. */
        void drain(List<Job> unstarted) {
            Threads.runBriefly("webhook-drain", () -> {
                executor.giveBack(unstarted);
                Threads.join(List.of(polling));
            });
            scheduler.awaitIdle();
            stopBackgroundTasks();
            Threads.runBriefly("webhook-drain", keys::wakeFreed);
            Threads.runBriefly("webhook-drain", lease::end);
        }

        void stopBackgroundTasks() {
            checks.forEach(Periodic::stop);
            heartbeat.stop();
            failures.logCounts();
        }
    }
}
