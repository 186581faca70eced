package dev.webhookinbox.benchmark.receiver;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** One contender, chosen by the active profile. */
@SpringBootApplication
public class ReceiverApplication {

    public static final String SECRET = "benchmark-secret";

    /** Starts a line of the log that names a jar or folder in which this process finds the library. */
    public static final String LIBRARY = "Library: ";

    public static void main(String[] args) throws IOException {
        // The benchmark holds our standard input, so this process cannot outlive it.
        Thread orphanWatch = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                Runtime.getRuntime().halt(0);
            }
        });
        orphanWatch.setDaemon(true);
        orphanWatch.start();
        printLibrary();
        SpringApplication.run(ReceiverApplication.class, args);
    }

    /** Each module of the library, in each release, has classes in the package {@code autoconfigure}. */
    private static void printLibrary() throws IOException {
        String folder = "dev/webhookinbox/autoconfigure";
        for (URL found : Collections.list(ClassLoader.getSystemResources(folder))) {
            System.out.println(LIBRARY + found.toString().replaceAll("^jar:|!?/" + folder + "$", ""));
        }
    }
}
