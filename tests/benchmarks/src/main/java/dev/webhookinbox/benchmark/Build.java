package dev.webhookinbox.benchmark;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.autoconfigure.ReactiveWebhookAutoConfiguration;
import dev.webhookinbox.benchmark.receiver.ReceiverApplication;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** The library as one checkout has compiled it: the jars or folders that hold its classes. */
record Build(List<Path> library) {

    static final Build OURS =
            new Build(List.of(locationOf(WebhookListener.class), locationOf(ReactiveWebhookAutoConfiguration.class)));

    /** The benchmark's own {@code target} folder, wherever it is started from. */
    static final Path TARGET = locationOf(Build.class).resolve("..").normalize();

    static Build in(Path checkout) throws IOException {
        Path modules = checkout.resolve("autoconfigure");
        Path core = modules.resolve("core/target/classes");
        if (Files.isDirectory(core)) {
            return new Build(List.of(
                    core.toRealPath(), modules.resolve("boot4/target/classes").toRealPath()));
        }
        // Up to 0.2.0, the library was one module.
        Path target = modules.resolve("target");
        Assert.isTrue(Files.isDirectory(target), () -> checkout + " is not a checkout that has been compiled");
        try (Stream<Path> files = Files.list(target)) {
            List<Path> jars = files.filter(file -> file.toString().matches(".*-autoconfigure-[\\d.]+\\.jar"))
                    .toList();
            Assert.isTrue(jars.size() == 1, () -> target + " must hold one jar of the library, but has " + jars);
            return new Build(List.of(jars.get(0).toRealPath()));
        }
    }

    private static Path locationOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    /** The benchmark's class path, with this library in place of ours. */
    String classPath() throws IOException {
        Stream.Builder<Path> entries = Stream.builder();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path path = new File(entry).getCanonicalFile().toPath();
            if (path.equals(OURS.library.get(0))) {
                library.forEach(entries);
            } else if (!OURS.library.contains(path)) {
                entries.add(path);
            }
        }
        return entries.build().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** Fails unless the receiver that wrote this log sees all of this library, and nothing of another. */
    void checkLoaded(String log) {
        Set<Path> seen = log.lines()
                .filter(line -> line.startsWith(ReceiverApplication.LIBRARY))
                .map(line -> Path.of(URI.create(line.substring(ReceiverApplication.LIBRARY.length()))))
                .collect(Collectors.toSet());
        Assert.state(
                seen.equals(Set.copyOf(library)), () -> "The receiver runs with " + seen + " instead of " + library);
    }
}
