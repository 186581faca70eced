package dev.webhookinbox.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.support.Deadline;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Sends events as providers do: again and again, to either instance, until one answers 200. Every seventh goes to both at once.
 * Each sender has an ordering key, and waits for each acknowledgement, so its events have one right order.
 */
final class Traffic implements AutoCloseable {

    static final int SENDERS = 96;

    /** A sender changes to the other instance after so many events, and when it gets no 200. */
    private static final int STAY = 80;

    private static final Duration PATIENCE = Duration.ofMinutes(4);

    static {
        // The client would keep only five connections to each instance.
        System.setProperty("http.maxConnections", Integer.toString(SENDERS));
    }

    private final List<Node> nodes;
    private final ExecutorService threads = Executors.newFixedThreadPool(2 * SENDERS);
    private final List<Future<?>> senders;
    private final Semaphore released = new Semaphore(0);
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final Set<Work.Kind> toHang = ConcurrentHashMap.newKeySet();
    private int total;

    Traffic(List<Node> nodes) {
        this.nodes = nodes;
        this.senders = IntStream.range(0, SENDERS)
                .<Future<?>>mapToObj(sender -> threads.submit(() -> send(sender)))
                .toList();
    }

    /** Lets so many more events go. */
    void release(int events) {
        total += events;
        released.release(events);
    }

    /** Waits until no more than so many of the released events are unacknowledged. */
    void awaitAllBut(int events) throws InterruptedException, ExecutionException {
        awaitAcknowledged(total - events);
    }

    void awaitAcknowledged(int events) throws InterruptedException, ExecutionException {
        while (acknowledged.get() < events) {
            for (Future<?> sender : senders) {
                if (sender.isDone()) {
                    sender.get();
                }
            }
            Thread.sleep(5);
        }
    }

    /** No event from this serial number on has been sent yet. */
    int nextSerial() {
        return begun.get();
    }

    /** Sends an event that hangs to each listener, among the next ten. */
    void sendHangingEvents() {
        toHang.addAll(List.of(Work.Kind.values()));
        release(10);
    }

    private Void send(int sender) throws InterruptedException, ExecutionException {
        Future<Boolean> copy = CompletableFuture.completedFuture(true);
        for (int sent = 0, node = sender; ; sent++) {
            released.acquire();
            int serial = begun.getAndIncrement();
            Work work = Work.of(serial, sender, toHang.remove(Work.Kind.of(serial)));
            String body = work.body();
            int first = sent % STAY == STAY - 1 ? node + 1 : node;
            // An instance that does not answer gets fewer copies, and holds up no sender.
            if (serial % 7 == 0 && copy.isDone()) {
                copy.get();
                copy = threads.submit(() -> isAcknowledged(first + 1, work.path(), body));
            }
            node = deliver(work.path(), body, first);
            acknowledged.incrementAndGet();
        }
    }

    /** Returns the node that has acknowledged it. */
    private int deliver(String path, String body, int first) throws InterruptedException {
        Deadline deadline = Deadline.after(PATIENCE);
        int node = first;
        for (; !isAcknowledged(node, path, body); node++) {
            assertThat(deadline.remainingNanos()).as("time left for %s", body).isPositive();
            Thread.sleep(node == first ? 0 : 100);
        }
        return node;
    }

    /** With the JDK's older client, which takes a fraction of the newer one's processor time. */
    private boolean isAcknowledged(int node, String path, String body) {
        int port = nodes.get(node % nodes.size()).instance().sender().port();
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
            request.setConnectTimeout(3000);
            request.setReadTimeout(3000);
            request.setDoOutput(true);
            request.setRequestProperty("Content-Type", "application/json");
            request.setRequestProperty("X-BOOQR-Signature", Sender.hmac(App.SECRET, body));
            request.getOutputStream().write(body.getBytes(UTF_8));
            assertThat(request.getResponseCode()).isIn(200, 503);
            // This throws for a 503.
            request.getInputStream().close();
            return true;
        } catch (IOException notNow) {
            return false;
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
