package dev.webhookinbox.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A TCP relay in front of a test's database, which can fall silent or go down. */
public final class Link implements AutoCloseable {

    private static final Pattern PORT = Pattern.compile("(?<=127\\.0\\.0\\.1:)\\d+");

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();
    private final AtomicReference<Map.@Nullable Entry<String, Duration>> lateAnswer = new AtomicReference<>();
    private final Map<Socket, Duration> late = new ConcurrentHashMap<>();
    private final Db target;
    private volatile List<String> lastWords = List.of();
    private volatile @Nullable String fatalWords;
    private volatile CountDownLatch flowing = new CountDownLatch(0);
    private volatile boolean down;
    private volatile long latencyNanos;

    public Link(Db target) throws IOException {
        this.target = target;
        int port = Integer.parseInt(
                PORT.matcher(target.url()).results().findFirst().orElseThrow().group());
        spawn(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                if (down) {
                    client.close();
                } else {
                    spawn(() -> connect(client, port));
                }
            }
            return true;
        });
    }

    public Db db() {
        return new Db(PORT.matcher(target.url()).replaceFirst(Integer.toString(server.getLocalPort())), target.user());
    }

    /** Makes each round trip take so much longer. */
    public Link slowedBy(Duration latency) {
        latencyNanos = latency.toNanos();
        return this;
    }

    public void hang() {
        flowing = new CountDownLatch(1);
    }

    /** As after a failover: what is open carries nothing more and never ends, and new connections work. */
    public void silenceOpenConnections() {
        silenced.addAll(sockets);
    }

    /** The same until the connections are dropped, as a firewall or TCP's keepalive does in the end. */
    public void silenceOpenConnectionsFor(Duration time) {
        Set<Socket> open = Set.copyOf(sockets);
        silenced.addAll(open);
        spawn(() -> {
            Thread.sleep(time.toMillis());
            silenced.removeAll(open);
            close(open);
            return true;
        });
    }

    /** Falls silent once one connection has sent these texts, in this order. The last of them does not arrive. */
    public void silenceOpenConnectionsAt(String... texts) {
        lastWords = List.of(texts);
    }

    /** Each connection that sends this text falls silent, and the others go on. */
    public void silenceEachConnectionAt(String text) {
        fatalWords = text;
    }

    public boolean hasFallenSilent() {
        return !silenced.isEmpty();
    }

    /** Holds back the database's answer to the next statement that has this text. */
    public void delayAnswerTo(String text, Duration delay) {
        lateAnswer.set(Map.entry(text, delay));
    }

    public boolean hasDelayed() {
        return lateAnswer.get() == null && late.isEmpty();
    }

    public void cut() throws IOException {
        down = true;
        close(sockets);
    }

    /** How many connections it carries, apart from the silent ones. */
    public long connections() {
        return sockets.stream()
                .filter(socket -> isClient(socket) && !silenced.contains(socket))
                .count();
    }

    private boolean isClient(Socket socket) {
        return socket.getLocalPort() == server.getLocalPort();
    }

    private static void close(Set<Socket> sockets) throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    public void restore() {
        down = false;
        flowing.countDown();
    }

    private boolean connect(Socket client, int port) throws IOException, InterruptedException {
        try (client) {
            Socket database = new Socket(InetAddress.getLoopbackAddress(), port);
            spawn(() -> relay(database, client));
            return relay(client, database);
        }
    }

    private boolean relay(Socket from, Socket to) throws IOException, InterruptedException {
        sockets.add(from);
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            int heard = 0;
            boolean toDatabase = isClient(from);
            boolean continued = false;
            try {
                for (int read = from.getInputStream().read(buffer);
                        read >= 0 && !silenced.contains(from);
                        read = from.getInputStream().read(buffer)) {
                    flowing.await();
                    String text = new String(buffer, 0, read, UTF_8);
                    List<String> awaited = lastWords;
                    if (heard < awaited.size()
                            && text.toLowerCase(Locale.ROOT).contains(awaited.get(heard))
                            && ++heard == awaited.size()) {
                        lastWords = List.of();
                        silenceOpenConnections();
                        break;
                    }
                    if (fatalWords != null && text.contains(fatalWords)) {
                        silenced.addAll(List.of(from, to));
                        break;
                    }
                    delay(from, to, text);
                    if (toDatabase && latencyNanos > 0) {
                        // What has arrived meanwhile was on its way at the same time.
                        LockSupport.parkNanos(continued ? 0 : latencyNanos);
                        continued = from.getInputStream().available() > 0;
                    }
                    to.getOutputStream().write(buffer, 0, read);
                }
            } finally {
                while (silenced.contains(from)) {
                    Thread.sleep(1000);
                }
                sockets.remove(from);
            }
            return true;
        }
    }

    private void delay(Socket from, Socket to, String text) throws InterruptedException {
        if (late.containsKey(from)) {
            Thread.sleep(late.get(from).toMillis());
            late.remove(from);
        }
        Map.Entry<String, Duration> wanted = lateAnswer.get();
        if (wanted != null && text.contains(wanted.getKey())) {
            late.put(to, wanted.getValue());
            lateAnswer.set(null);
        }
    }

    /** A relay ends with an exception whenever one side hangs up. */
    private void spawn(Callable<Boolean> task) {
        threads.execute(new FutureTask<>(task));
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
        threads.shutdownNow();
    }
}
