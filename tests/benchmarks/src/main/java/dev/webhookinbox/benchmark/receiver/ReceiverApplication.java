package dev.webhookinbox.benchmark.receiver;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** One contender, chosen by the active profile. */
@SpringBootApplication
public class ReceiverApplication {

    public static final String SECRET = "benchmark-secret";

    public static void main(String[] args) {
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
        SpringApplication.run(ReceiverApplication.class, args);
    }
}
