package dev.webhookinbox.it.guides.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import dev.webhookinbox.test.TestWebhook;
import dev.webhookinbox.test.WebhookTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.simple.JdbcClient;

@SpringBootTest
@AutoConfigureWebhookTester
class MergesTest {

    @Test
    void savesAMerge(@Autowired WebhookTester webhooks, @Autowired JdbcClient jdbc) {
        TestWebhook webhook =
                webhooks.from("github").header("X-GitHub-Event", "pull_request").body("""
                {"action": "closed", "repository": {"full_name": "acme/shop"},
                 "pull_request": {"number": 7, "merged": true, "merged_at": "2026-01-01T10:00:00Z"}}""");

        assertThat(webhook.send()).isDone();

        assertThat(jdbc.sql("select number from merged where repository = 'acme/shop'")
                        .query(Integer.class)
                        .list())
                .containsExactly(7);
    }
}
