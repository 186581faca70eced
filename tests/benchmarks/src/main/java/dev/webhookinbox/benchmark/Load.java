package dev.webhookinbox.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.springframework.util.Assert;

/** Sends requests over 64 connections from one thread, to leave the cores to what is measured. */
final class Load {

    private static final int CONNECTIONS = 64;

    private final Selector selector;
    private final Deque<Connection> idle = new ArrayDeque<>();
    private final long[] sentMicros;
    private final double[] answerMillis;
    private int answered;

    private Load(Selector selector, int requests) {
        this.selector = selector;
        this.sentMicros = new long[requests];
        this.answerMillis = new double[requests];
    }

    /** With a rate of 0, each connection sends as soon as it has its answer. Any answer but 200 fails the run. */
    static Load send(int port, List<byte[]> requests, double perSecond) throws IOException {
        try (Selector selector = Selector.open()) {
            Load load = new Load(selector, requests.size());
            for (int i = 0; i < CONNECTIONS; i++) {
                load.idle.add(load.new Connection(port));
            }
            load.run(requests, perSecond);
            for (Connection connection : load.idle) {
                connection.channel.close();
            }
            return load;
        }
    }

    /** At a fixed rate, a request's time counts from when it was due, so a stall cannot hide by delaying the sender. */
    private void run(List<byte[]> requests, double perSecond) throws IOException {
        long start = System.nanoTime();
        for (int next = 0; answered < requests.size(); ) {
            long due = perSecond == 0 ? System.nanoTime() : start + (long) (next * 1e9 / perSecond);
            long wait = due - System.nanoTime();
            boolean canSend = next < requests.size() && !idle.isEmpty();
            if (canSend && wait <= 0) {
                idle.removeFirst().send(next, requests.get(next), due);
                next++;
            } else {
                selector.select(canSend ? Math.max(1, wait / 1_000_000) : 1000);
                for (SelectionKey key : selector.selectedKeys()) {
                    ((Connection) key.attachment()).read();
                }
                selector.selectedKeys().clear();
            }
        }
    }

    long sentMicros(int request) {
        return sentMicros[request];
    }

    double answerMillis(double quantile) {
        return Arrays.stream(answerMillis).sorted().toArray()[(int) (quantile * (answerMillis.length - 1))];
    }

    private final class Connection {

        private final SocketChannel channel;
        private final ByteBuffer answer = ByteBuffer.allocate(2048);
        private int request;
        private long dueNanos;

        Connection(int port) throws IOException {
            channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ, this);
        }

        void send(int number, byte[] bytes, long due) throws IOException {
            request = number;
            dueNanos = due;
            sentMicros[number] = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
            Assert.state(
                    channel.write(ByteBuffer.wrap(bytes)) == bytes.length,
                    "The request did not fit the socket's buffer");
        }

        /** Every contender answers with an empty body. */
        void read() throws IOException {
            Assert.state(channel.read(answer) >= 0, "The receiver closed a connection");
            String text = new String(answer.array(), 0, answer.position(), UTF_8);
            if (text.contains("\r\n\r\n")) {
                Assert.state(text.startsWith("HTTP/1.1 200"), () -> "The receiver answered " + text);
                answerMillis[request] = (System.nanoTime() - dueNanos) / 1e6;
                answered++;
                answer.clear();
                idle.add(this);
            }
        }
    }
}
