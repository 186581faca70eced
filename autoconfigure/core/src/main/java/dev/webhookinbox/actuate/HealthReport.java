package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.support.UnavailableException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The backlog and the open circuit breakers, as a health status with details. It is never down: restarting an application
 * revives no dead event, and ends no other service's outage.
 */
public record HealthReport(String status, Map<String, Object> details) {

    public static HealthReport of(CachedStatistics statistics) {
        try {
            Statistics.Backlog backlog = statistics.backlog();
            Map<String, Object> details = new LinkedHashMap<>();
            details.put("pending", backlog.count(WebhookStatus.PENDING));
            details.put("backlogAgeSeconds", backlog.age().toSeconds());
            details.put("dead", backlog.count(WebhookStatus.DEAD));
            details.put("openBreakers", statistics.openBreakers());
            return new HealthReport("UP", details);
        } catch (UnavailableException e) {
            return new HealthReport("UNKNOWN", Map.of("error", e.reason()));
        }
    }
}
