package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.support.UnavailableException;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Reports the backlog. It is never down for it: restarting an application revives no dead event. */
final class WebhooksHealthIndicator implements HealthIndicator {

    private final CachedStatistics statistics;

    WebhooksHealthIndicator(CachedStatistics statistics) {
        this.statistics = statistics;
    }

    @Override
    public Health health() {
        try {
            Statistics.Backlog backlog = statistics.backlog();
            return Health.up()
                    .withDetail("pending", backlog.count(WebhookStatus.PENDING))
                    .withDetail("backlogAgeSeconds", backlog.age().toSeconds())
                    .withDetail("dead", backlog.count(WebhookStatus.DEAD))
                    .build();
        } catch (UnavailableException e) {
            return Health.unknown().withDetail("error", e.reason()).build();
        }
    }
}
