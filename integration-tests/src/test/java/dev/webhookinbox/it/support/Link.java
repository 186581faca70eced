package dev.webhookinbox.it.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;

/** A TCP relay in front of a test's database, which can fall silent or go down. */
public final class Link implements AutoCloseable {

    private static final Pattern PORT = Pattern.compile("(?<=127\\.0\\.0\\.1:)\\d+");

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Db target;
    private volatile CountDownLatch flowing = new CountDownLatch(0);
    private volatile boolean down;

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
                    Socket database = new Socket(InetAddress.getLoopbackAddress(), port);
                    spawn(() -> relay(client, database));
                    spawn(() -> relay(database, client));
                }
            }
            return true;
        });
    }

    public Db db() {
        return new Db(PORT.matcher(target.url()).replaceFirst(Integer.toString(server.getLocalPort())), target.user());
    }

    public void hang() {
        flowing = new CountDownLatch(1);
    }

    public void cut() throws IOException {
        down = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    public void restore() {
        down = false;
        flowing.countDown();
    }

    private boolean relay(Socket from, Socket to) throws IOException, InterruptedException {
        sockets.add(from);
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (int read = from.getInputStream().read(buffer);
                    read >= 0;
                    read = from.getInputStream().read(buffer)) {
                flowing.await();
                to.getOutputStream().write(buffer, 0, read);
            }
            return true;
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
