package dev.webhookinbox.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Folders and ports for one test run. */
public final class Scratch {

    private static final int FIRST_PORT = 21_000;
    private static final int LAST_PORT = 22_999;
    private static final List<DatagramSocket> CLAIMS = new CopyOnWriteArrayList<>();

    private Scratch() {}

    /** Under the build's output, where a failed run leaves its evidence. */
    public static Path directory() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target", "scratch")), "run")
                    .toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A TCP port that stays free while its server starts or restarts. The system hands out none in this range, and
     * other test JVMs pass over it because this one holds the UDP port of the same number until it exits.
     */
    static int port() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int port = FIRST_PORT; port <= LAST_PORT; port++) {
            try {
                CLAIMS.add(new DatagramSocket(port, loopback));
                new ServerSocket(port, 0, loopback).close();
                return port;
            } catch (BindException taken) {
                // The next one may be free.
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new IllegalStateException("No port from " + FIRST_PORT + " to " + LAST_PORT + " is free");
    }
}
