package dev.webhookinbox.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.WebhookTester;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

@SpringBootTest(properties = "demo=false")
@AutoConfigureWebhookTester
class BackfillTest {

    @MockitoBean
    BooqrApi booqr;

    private static String confirmed(String reference) {
        return """
                {"id": "evt_%s", "type": "booking.confirmed", "data": {"booking": {"id": "%1$s", "status": "CONFIRMED"}}}""".formatted(reference);
    }

    @Test
    void addsOnlyWhatNeverArrived(
            @Autowired WebhookTester webhooks, @Autowired Backfill backfill, @Autowired Operations operations) {
        given(booqr.recentEvents()).willReturn(List.of(confirmed("arrived"), confirmed("lost")));
        assertThat(webhooks.from("booqr").body(confirmed("arrived")).send()).isDone();

        assertThat(backfill.run()).isEqualTo(new Backfill.Result(2, 1));

        assertThat(webhooks.from("booqr").body(confirmed("lost")).send())
                .isDuplicate()
                .hasAttempts(1);
        assertThat(operations.latest().bookings())
                .extracting(Operations.Booking::reference)
                .containsOnlyOnce("arrived", "lost");
    }
}
