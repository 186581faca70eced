package dev.webhookinbox.it.guides.github;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Merges {

    private final JdbcClient jdbc;

    Merges(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @WebhookListener(value = "pull_request.closed", provider = "github")
    void closed(
            @WebhookPayload("/repository/full_name") String repository,
            @WebhookPayload("/pull_request") PullRequest pull) {
        if (pull.merged()) {
            jdbc.sql("insert into merged (repository, number, merged_at) values (?, ?, ?)")
                    .params(repository, pull.number(), pull.mergedAt())
                    .update();
        }
    }

    record PullRequest(int number, boolean merged, @Nullable OffsetDateTime mergedAt) {}
}
