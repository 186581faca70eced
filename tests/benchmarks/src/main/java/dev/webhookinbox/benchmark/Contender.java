package dev.webhookinbox.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import dev.webhookinbox.it.support.Db;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.Assert;

/** A receiver's process and its database. */
final class Contender<T extends Tables> implements AutoCloseable {

    /** The JVM compiles by count and not by time. The pauses between bursts let its compiler catch up. */
    private static final int WARM_UP_BURST = 7500;

    private final Setup setup;
    private final T tables;
    private final ProcessHandle server;
    private final int port;
    private final Process process;

    private Contender(T tables, Db db, Setup setup) throws IOException {
        this.setup = setup;
        this.tables = tables;
        this.server = tables.server();
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
        List<String> command = new ArrayList<>(List.of(tool("java"), "-Xmx1g", "-XX:+ExitOnOutOfMemoryError"));
        // A compiler thread that ends would leave its CPU time to be counted as the receiver's.
        command.add("-XX:-UseDynamicNumberOfCompilerThreads");
        command.addAll(setup.jvmOptions());
        command.addAll(List.of("-classpath", setup.build().classPath(), ReceiverApplication.class.getName()));
        command.add("--server.port=" + port);
        db.properties().forEach(property -> command.add("--" + property));
        setup.properties().forEach(property -> command.add("--" + property));
        this.process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(file("log").toFile())
                .start();
    }

    /** The receiver reaches those tables through that database's URL. */
    static <T extends Tables> Contender<T> start(T tables, Db db, Setup setup, int warmUp) throws Exception {
        Contender<T> contender = new Contender<>(tables, db, setup);
        try {
            contender.awaitStart();
            for (int left = warmUp; left > 0; left -= WARM_UP_BURST) {
                setup.workload().warmUp().measure(contender, Math.min(left, WARM_UP_BURST));
            }
            return contender;
        } catch (Exception e) {
            contender.close();
            throw e;
        }
    }

    private void awaitStart() throws IOException, InterruptedException {
        Path log = file("log");
        while (!Files.readString(log).contains("Started ReceiverApplication")) {
            Assert.state(process.isAlive(), () -> this + " did not start; see " + log);
            Thread.sleep(200);
        }
        setup.build().checkLoaded(Files.readString(log));
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** A file for this contender's output. */
    Path file(String extension) {
        return Build.TARGET.resolve(setup.profile() + "-" + port + "." + extension);
    }

    /** Runs a diagnostic command in the receiver's JVM, and returns its output. */
    String jcmd(String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(tool("jcmd"), Long.toString(process.pid())));
        command.addAll(List.of(words));
        Process jcmd = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(jcmd.getInputStream().readAllBytes(), UTF_8);
    }

    T tables() {
        return tables;
    }

    Cpu cpu() {
        return Cpu.usedBy(process.toHandle(), server);
    }

    /** One round of its own workload. */
    Sample measure(int events) throws Exception {
        return setup.workload().measure(this, events);
    }

    /** Sends requests, and waits only for their answers. */
    Load post(List<byte[]> requests, double perSecond) throws IOException {
        return Load.send(port, requests, perSecond);
    }

    /** Waits for so many effects and checks them. Returns the CPU time that each has taken, without the check's. */
    Cpu finish(int events, Cpu before) throws InterruptedException {
        int effects = setup.hasEffects() ? events : 0;
        tables.awaitEffects(effects, process::isAlive);
        Cpu cpu = cpu().forEachEventSince(before, events);
        tables.checkEffects(effects);
        return cpu;
    }

    /** Events a second, from the first request to the last effect. */
    Sample throughput(List<byte[]> requests) throws IOException, InterruptedException {
        int events = requests.size();
        Cpu before = cpu();
        Load load = post(requests, 0);
        Cpu cpu = finish(events, before);
        double end = setup.hasEffects() ? tables.effectTime("max") : load.sentMicros(events - 1) / 1e6;
        return new Sample(events / (end - load.sentMicros(0) / 1e6), cpu);
    }

    /** Events a second, from the first effect of a backlog to its last. */
    Sample drain(int events) throws InterruptedException {
        Cpu cpu = finish(events, cpu());
        return new Sample(events / (tables.effectTime("max") - tables.effectTime("min")), cpu);
    }

    /** The 99th percentile, in milliseconds. */
    Sample timeToAnswer(int events, double perSecond) throws Exception {
        List<byte[]> requests = Requests.of(events, 0);
        Cpu before = cpu();
        Load load = post(requests, perSecond);
        return new Sample(load.answerMillis(0.99), finish(events, before));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    @Override
    public String toString() {
        return setup.name();
    }
}
