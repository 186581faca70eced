package dev.webhookinbox.intake;

import dev.webhookinbox.support.Deadline;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The memory that the bodies of all requests share, from their upload to their commit. */
public final class BodyBudget {

    /** A body of this size takes nothing from the budget, so large ones cannot hold up the usual small ones. */
    public static final int FREE = 64 * 1024;

    private static final int TOTAL = 32 * 1024 * 1024;

    private final Semaphore bytes = new Semaphore(TOTAL, true);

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
        private int reserved;
        private boolean closed;

        private Allowance(Deadline deadline) {
            this.deadline = deadline;
        }

        public Deadline deadline() {
            return deadline;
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
