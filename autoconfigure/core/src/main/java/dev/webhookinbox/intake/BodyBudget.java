package dev.webhookinbox.intake;

import dev.webhookinbox.support.Deadline;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The memory that the bodies of all requests share, from their upload to their commit. */
public final class BodyBudget {

    /** A body of this size takes nothing from the budget, so large ones cannot hold up the usual small ones. */
    public static final int FREE = 64 * 1024;

    private static final int TOTAL = 32 * 1024 * 1024;

    /** A body of unknown length takes this much at a time, because its limit may be most of the budget. */
    private static final int STEP = 5 * 1024 * 1024;

    private final Semaphore bytes = new Semaphore(TOTAL, true);

    /** Only one upload may wait for its next step, because two could each be waiting for what the other holds. */
    private final Semaphore waitingToGrow = new Semaphore(1);

    public static byte[] joined(List<byte[]> pieces) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        ByteBuffer body = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(body::put);
        return body.array();
    }

    public Allowance open(Deadline deadline) {
        return new Allowance(deadline);
    }

    /** The time and the memory of one request. A request that needs more than the budget takes all of it. */
    public final class Allowance implements AutoCloseable {

        private final Deadline deadline;
        private final AtomicInteger covered = new AtomicInteger();
        private int reserved;
        private boolean closed;

        private Allowance(Deadline deadline) {
            this.deadline = deadline;
        }

        public Deadline deadline() {
            return deadline;
        }

        /** Whether the upload may grow to this size without a call to {@link #cover}. */
        public boolean covers(long size) {
            return size <= Math.max(FREE, covered.get());
        }

        /**
         * Reserves the memory that the upload needs to grow to this size, and may wait for it.
         *
         * @param most the body's length if that is declared, and otherwise its limit
         */
        public boolean cover(long size, int most, boolean declared) {
            while (!covers(Math.min(size, most))) {
                int more = declared ? most : Math.min(STEP, most - covered.get());
                if (!(covered.get() == 0 ? reserve(more) : grow(more))) {
                    return false;
                }
                covered.addAndGet(more);
            }
            return true;
        }

        /** Takes free memory ahead of the requests that wait, because they may be waiting for this upload to end. */
        private boolean grow(int more) {
            int wanted = Math.min(more, TOTAL - reserved());
            if (more <= FREE) {
                return true;
            }
            if (bytes.tryAcquire(wanted)) {
                keep(wanted);
                return true;
            }
            if (!waitingToGrow.tryAcquire()) {
                return false;
            }
            try {
                return reserve(more);
            } finally {
                waitingToGrow.release();
            }
        }

        /** Waits for more memory for half the time that is left, and leaves the rest for the body and its commit. */
        public boolean reserve(int more) {
            int wanted = Math.min(more, TOTAL - reserved());
            try {
                if (more <= FREE || wanted == 0) {
                    return true;
                }
                boolean granted = bytes.tryAcquire(wanted, deadline.remainingNanos() / 2, TimeUnit.NANOSECONDS);
                if (granted) {
                    keep(wanted);
                }
                return granted;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }

        private synchronized int reserved() {
            return reserved;
        }

        /** Another thread may have ended the request meanwhile. */
        private synchronized void keep(int granted) {
            reserved += granted;
            if (closed) {
                close();
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            if (reserved > 0) {
                bytes.release(reserved);
                reserved = 0;
            }
        }
    }
}
