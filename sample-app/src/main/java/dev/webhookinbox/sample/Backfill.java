package dev.webhookinbox.sample;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookSubmission;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** After an outage, fetches BOOQR's recent events. Those that did arrive as webhooks are duplicates, and change nothing. */
@RestController
class Backfill {

    private final WebhookInbox inbox;
    private final ObjectProvider<BooqrApi> booqr;

    Backfill(WebhookInbox inbox, ObjectProvider<BooqrApi> booqr) {
        this.inbox = inbox;
        this.booqr = booqr;
    }

    @PostMapping("/backfill")
    Result run() {
        List<String> events =
                booqr.stream().flatMap(api -> api.recentEvents().stream()).toList();
        int missed = events.stream()
                .mapToInt(json -> inbox.submit(WebhookSubmission.of("booqr", json)))
                .sum();
        return new Result(events.size(), missed);
    }

    record Result(int fetched, int missed) {}
}
