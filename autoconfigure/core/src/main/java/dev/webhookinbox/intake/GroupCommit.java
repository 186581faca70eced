package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Phases;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.util.unit.DataSize;

/**
 * Lets concurrent requests share a commit. A request that is alone is written at once; those that arrive meanwhile form
 * the next group. The writing happens on other threads, so a request can give up on a database that hangs.
 */
final class GroupCommit implements SmartLifecycle {

    private static final int MAX_WAITING = 4096;
    private static final int MAX_GROUP_EVENTS = 256;
    private static final long MAX_GROUP_BYTES = DataSize.ofMegabytes(1).toBytes();

    /** The second writer goes ahead when the first has taken this long, so one stuck commit does not stop intake. */
    private static final long STALL_MILLIS = 250;

    private static final int WRITERS = 2;

    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(2);
    private static final int MAX_DOUBLINGS = 4;

    private final Database database;
    private final EventWriter writer;
    private final BlockingQueue<Request> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final Semaphore turn = new Semaphore(1, true);
    private final AtomicLong commits = new AtomicLong();
    private volatile @Nullable ExecutorService writers;

    /** How many writes in a row have run out of patience. Each doubles it, so that a database that is only slow gets through. */
    private volatile int timeouts;

    GroupCommit(Database database, JobQueue queue) {
        this.database = database;
        this.writer = new EventWriter(database, queue);
    }

    /** Returns once the events are committed. After an exception they may still be, which makes the retry a duplicate. */
    List<Receipt> store(List<NewEvent> events, @Nullable String trace, Deadline deadline) throws UnavailableException {
        if (events.isEmpty()) {
            return List.of();
        }
        if (!isRunning()) {
            throw new UnavailableException("the application is not running", null);
        }
        Request request =
                new Request(EventWriter.Delivery.of(events, trace), Duration.ofNanos(deadline.remainingNanos()));
        long commitsBefore = commits.get();
        if (!waiting.offer(request)) {
            throw new UnavailableException(MAX_WAITING + " requests are already waiting for a commit", null);
        }
        try {
            return deadline.await(request.receipts, "the commit");
        } catch (UnavailableException e) {
            waiting.remove(request);
            // With no commit at all meanwhile, the writers may be waiting while the pool tries one silent connection
            // after another.
            if (!request.receipts.isDone()
                    && commits.get() == commitsBefore
                    && request.time.compareTo(LEAST_PATIENCE) >= 0) {
                database.broken().renewAll("a webhook could not be stored in time");
            }
            throw e;
        }
    }

    private void work(ExecutorService executor) {
        try {
            while (!executor.isShutdown()) {
                Request first = waiting.poll(100, TimeUnit.MILLISECONDS);
                if (first != null) {
                    boolean myTurn = turn.tryAcquire(STALL_MILLIS, TimeUnit.MILLISECONDS);
                    write(groupFrom(first));
                    turn.release(myTurn ? 1 : 0);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Request> groupFrom(Request first) {
        List<Request> group = new ArrayList<>();
        int events = 0;
        long bytes = 0;
        Request next = first;
        while (next != null) {
            group.add(next);
            events += next.delivery.events().size();
            bytes += next.delivery.size();
            next = events < MAX_GROUP_EVENTS && bytes < MAX_GROUP_BYTES ? waiting.poll() : null;
        }
        return group;
    }

    private void write(List<Request> group) {
        int doublings = timeouts;
        try {
            List<List<Receipt>> receipts = database.within(
                    patienceFor(group).multipliedBy(1L << doublings),
                    () -> writer.write(
                            group.stream().map(request -> request.delivery).toList()));
            timeouts = 0;
            commits.incrementAndGet();
            for (int i = 0; i < group.size(); i++) {
                group.get(i).receipts.complete(receipts.get(i));
            }
        } catch (RuntimeException | Error e) {
            boolean timedOut = Failures.find(e, SocketTimeoutException.class) != null;
            if (timedOut) {
                timeouts = Math.min(doublings + 1, MAX_DOUBLINGS);
            }
            if (group.size() == 1
                    || timedOut
                    || e instanceof CannotGetJdbcConnectionException
                    || e instanceof CannotCreateTransactionException) {
                group.forEach(request -> request.receipts.completeExceptionally(e));
            } else {
                // One bad row must not fail its neighbours.
                group.forEach(request -> write(List.of(request)));
            }
        }
    }

    /** A writer waits for an answer about as long as the senders do, and a second more for each megabyte. */
    private static Duration patienceFor(List<Request> group) {
        return group.stream()
                .map(request -> request.time)
                .reduce(LEAST_PATIENCE, BinaryOperator.maxBy(Comparator.naturalOrder()))
                .plusSeconds(group.stream()
                                .mapToLong(request -> request.delivery.size())
                                .sum()
                        / MAX_GROUP_BYTES);
    }

    @Override
    public void start() {
        ExecutorService executor = Executors.newFixedThreadPool(WRITERS, Threads.daemons("webhook-intake"));
        for (int i = 0; i < WRITERS; i++) {
            executor.execute(() -> work(executor));
        }
        writers = executor;
    }

    @Override
    public void stop() {
        ExecutorService executor = writers;
        writers = null;
        if (executor != null) {
            Threads.shutDown(executor);
        }
    }

    @Override
    public boolean isRunning() {
        return writers != null;
    }

    @Override
    public int getPhase() {
        return Phases.AROUND_WEB_SERVER;
    }

    private static final class Request {

        private final EventWriter.Delivery delivery;
        private final CompletableFuture<List<Receipt>> receipts = new CompletableFuture<>();

        /** How long its sender waits for the commit. */
        private final Duration time;

        Request(EventWriter.Delivery delivery, Duration time) {
            this.time = time;
            this.delivery = delivery;
        }
    }
}
