package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The log shows what is wired to what, so that a mistyped name does not pass in silence. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class LogTest {

    @Test
    void listsRoutesAndListenersAndTheFirstEventOfATypeThatNobodyHears(CapturedOutput log) {
        try (App app = App.with(Mistyped.class).start()) {
            app.sender().deliver("1", "booking.confirmed");
            app.sender().deliver("2", "booking.confirmed");
            app.sender().deliver("3", "payment.failed");

            assertThat(log)
                    .contains("POST /webhooks/booqr", "Mistyped#confirm: [booking.confirmd]")
                    .containsOnlyOnce("No listener handles 'booking.confirmed'")
                    .containsPattern("WARN.*'booking.confirmed'.*listens for 'booking.confirmd'")
                    .containsPattern("INFO.*'payment.failed' from 'booqr', so such events are stored as IGNORED.\\R");
        }
    }

    @Test
    void aShortRetentionIsReportedAsItIs(CapturedOutput log) {
        App.with()
                .set("webhooks.retention=20s", "webhooks.providers.stripe.secret=whsec_long-enough")
                .start()
                .close();

        assertThat(log).contains("webhooks.retention is 20s, and 'stripe' retries for 3d");
    }

    @Test
    void forwardingWithoutAProducerStopsStartUp() {
        assertThatThrownBy(() -> App.with()
                        .set("webhooks.forward.kafka.topic=hooks")
                        .start()
                        .close())
                .hasStackTraceContaining("webhooks.forward.kafka is set, but the application");
    }

    static class Mistyped {
        @WebhookListener("booking.confirmd")
        void confirm() {}
    }
}
