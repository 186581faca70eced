package dev.webhookinbox.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * CPU time in microseconds, the kernel's included.
 *
 * @param receiver without its JIT compiler, whose work depends on the warm-up and not on the events. Only Linux tells
 *     the two apart.
 * @param database all of the server's processes
 */
record Cpu(double receiver, double compiler, double database) {

    private static final int MICROS_A_TICK = 10_000;

    /** Where a time in user mode and one in the kernel start in a {@code stat} file, counted from after the name. */
    private static final int OWN = 11;

    private static final int OF_ENDED_CHILDREN = 13;

    static Cpu usedBy(ProcessHandle receiver, ProcessHandle server) {
        File[] threads = new File("/proc/" + receiver.pid() + "/task").listFiles();
        double compiler = Stream.ofNullable(threads)
                .flatMap(Stream::of)
                .map(thread -> stat(thread.toPath()))
                .filter(stat -> stat.contains(" CompilerThre"))
                .mapToDouble(stat -> micros(stat, OWN))
                .sum();
        double database = micros(server)
                + server.descendants().mapToDouble(Cpu::micros).sum()
                + micros(stat(Path.of("/proc/" + server.pid())), OF_ENDED_CHILDREN);
        return new Cpu(micros(receiver) - compiler, compiler, database);
    }

    private static double micros(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e3;
    }

    private static double micros(String stat, int field) {
        return Arrays.stream(stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1))
                        .skip(field)
                        .limit(2)
                        .mapToDouble(Double::parseDouble)
                        .sum()
                * MICROS_A_TICK;
    }

    /** Empty for a thread that has just ended, and on a system other than Linux. */
    private static String stat(Path folder) {
        try {
            return Files.readString(folder.resolve("stat"));
        } catch (IOException absent) {
            return "";
        }
    }

    Cpu forEachEventSince(Cpu before, int events) {
        return new Cpu(
                (receiver - before.receiver) / events,
                (compiler - before.compiler) / events,
                (database - before.database) / events);
    }

    double total() {
        return receiver + database;
    }
}
