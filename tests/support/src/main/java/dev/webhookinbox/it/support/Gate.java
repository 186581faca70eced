package dev.webhookinbox.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Holds listeners until the test opens it, or ends. */
public final class Gate implements AutoCloseable {

    private final CountDownLatch open = new CountDownLatch(1);
    private final AtomicInteger arrived = new AtomicInteger();

    public void pass() throws InterruptedException {
        arrived.incrementAndGet();
        assertThat(open.await(60, TimeUnit.SECONDS)).as("the gate was opened").isTrue();
    }

    public void awaitArrivals(int count) {
        Waiting.briefly().until(() -> arrived.get() >= count);
    }

    public int arrivals() {
        return arrived.get();
    }

    @Override
    public void close() {
        open.countDown();
    }
}
