package dev.webhookinbox.benchmark;

import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import dev.webhookinbox.it.support.Db;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.Assert;

/** A receiver's process and its database. */
final class Contender<T extends Tables> implements AutoCloseable {

    static final String USUAL_HEAP = "1g";

    /** The JVM compiles by count and not by time. The pauses between bursts let its compiler catch up. */
    private static final int WARM_UP_BURSTS = 12;

    private static final int BURST = 7500;

    private final String profile;
    private final T tables;
    private final int port;
    private final Process process;

    Contender(T tables, Db db, String profile) throws Exception {
        this(tables, db, profile, USUAL_HEAP);
    }

    /** The receiver reaches those tables through that database's URL. */
    Contender(T tables, Db db, String profile, String heap) throws Exception {
        this.profile = profile;
        this.tables = tables;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
        File log = Path.of("target", profile + ".log").toFile();
        this.process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-classpath",
                        System.getProperty("java.class.path"),
                        ReceiverApplication.class.getName(),
                        "--spring.profiles.active=" + profile,
                        "--server.port=" + port,
                        "--spring.datasource.url=" + db.url(),
                        "--spring.datasource.username=" + db.user())
                .redirectErrorStream(true)
                .redirectOutput(log)
                .start();
        while (!Files.readString(log.toPath()).contains("Started ReceiverApplication")) {
            Assert.state(process.isAlive(), () -> profile + " did not start; see " + log);
            Thread.sleep(200);
        }
        for (int burst = 0; burst < WARM_UP_BURSTS; burst++) {
            tables.empty();
            send(BURST, 0);
        }
    }

    T tables() {
        return tables;
    }

    /** Sends events, and waits for their effects. */
    Load send(int events, double perSecond) throws Exception {
        Load load = Load.send(port, Requests.of(events), perSecond);
        if (hasEffects()) {
            tables.awaitEffects(events);
        }
        return load;
    }

    /** Events a second, from the first request to the last effect. */
    double throughput(int events) throws Exception {
        Load load = send(events, 0);
        double end = hasEffects() ? tables.effectTime("max") : load.sentMicros(events - 1) / 1e6;
        return events / (end - load.sentMicros(0) / 1e6);
    }

    /** The same from empty tables. */
    double throughputFromEmpty(int events) throws Exception {
        tables.empty();
        return throughput(events);
    }

    private boolean hasEffects() {
        return !profile.equals("bare");
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    @Override
    public String toString() {
        return profile;
    }
}
