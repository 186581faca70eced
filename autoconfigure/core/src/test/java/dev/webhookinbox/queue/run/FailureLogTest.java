package dev.webhookinbox.queue.run;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureLogTest {

    private final ListAppender<ILoggingEvent> written = new ListAppender<>();
    private final FailureLog log;

    FailureLogTest() {
        Logger logger = new LoggerContext().getLogger("failures");
        logger.setLevel(Level.INFO);
        logger.addAppender(written);
        written.start();
        log = new FailureLog(logger);
    }

    private void fail(String listener, int times) {
        for (int n = 0; n < times; n++) {
            log.willRetry(listener, n, 1, Duration.ZERO, outage(n));
        }
    }

    /** Thrown by the same lines each time, with a message of its own. */
    private static Exception outage(int number) {
        Exception failure = new IllegalStateException("no answer for " + number);
        failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("Client", "call", "Client.java", 7)});
        return failure;
    }

    private List<String> lines() {
        return written.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }

    private long traces() {
        return lines().stream().filter(line -> line.contains("\n\tat ")).count();
    }

    @Test
    void everyFailureIsInALineOrInACount() {
        fail("sync", 6000);
        log.logCounts();
        log.logCounts();

        assertThat(traces()).isOne();
        assertThat(lines()).hasSize(11).last().asString().contains("5990 more times", "no answer for 5999");
    }

    @Test
    void anotherCauseAnotherListenerAndADeathEachHaveTheirOwnTrace() {
        fail("sync", 50);
        fail("mail", 1);
        log.willRetry("sync", 1, 1, Duration.ZERO, new IllegalStateException("thrown elsewhere"));
        log.dead("sync", 1, 12, outage(1));

        assertThat(traces()).isEqualTo(4);
        assertThat(written.list).last().extracting(ILoggingEvent::getLevel).isEqualTo(Level.ERROR);
    }

    @Test
    void aCauseThatComesBackAfterALongQuietHasItsTraceAgain() {
        fail("sync", 1);
        IntStream.range(0, 5).forEach(n -> log.logCounts());
        fail("sync", 1);
        assertThat(traces()).isOne();

        IntStream.range(0, 25).forEach(n -> log.logCounts());
        fail("sync", 1);
        assertThat(traces()).isEqualTo(2);
    }
}
