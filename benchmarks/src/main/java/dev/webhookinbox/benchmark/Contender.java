package dev.webhookinbox.benchmark;

import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import dev.webhookinbox.support.Deadline;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.util.Assert;

/** A receiver's process and its database. */
final class Contender implements AutoCloseable {

    private static final Duration WARM_UP = Duration.ofSeconds(60);

    private final String profile;
    private final Tables tables;
    private final int port;
    private final Process process;

    Contender(Postgres postgres, String profile, String heap) throws Exception {
        String url = postgres.createDatabase();
        this.profile = profile;
        this.tables = new Tables(url);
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
                        "--spring.datasource.url=" + url)
                .redirectErrorStream(true)
                .redirectOutput(log)
                .start();
        while (!Files.readString(log.toPath()).contains("Started ReceiverApplication")) {
            Assert.state(process.isAlive(), () -> profile + " did not start; see " + log);
            Thread.sleep(200);
        }
        for (Deadline warm = Deadline.after(WARM_UP); warm.remainingNanos() > 0; ) {
            tables.empty();
            send(20_000, 0);
        }
    }

    Tables tables() {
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
