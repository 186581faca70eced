package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import java.time.Instant;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The criteria in a request to the endpoint. */
public record Criteria(
        @Nullable String provider,
        @Nullable String tenant,
        @Nullable String id,
        @Nullable String types,
        @Nullable WebhookStatus status,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String text,
        @Nullable Long before) {

    static Criteria inTheQueryOf(Exchange exchange) {
        return new Criteria(
                exchange.parameter("provider"),
                exchange.parameter("tenant"),
                exchange.parameter("id"),
                exchange.parameter("type"),
                exchange.parameter("status", WebhookStatus.class),
                exchange.parameter("since", Instant.class),
                exchange.parameter("until", Instant.class),
                exchange.parameter("text"),
                exchange.parameter("before", Long.class));
    }

    boolean isEmpty() {
        return Stream.of(provider, tenant, id, types, status, since, until).allMatch(Objects::isNull)
                && !StringUtils.hasLength(text);
    }

    WebhookQuery query() {
        WebhookQuery query = and(WebhookQuery.all(), before, WebhookQuery::before);
        query = and(query, provider, WebhookQuery::provider);
        query = and(query, tenant, WebhookQuery::tenant);
        query = and(query, id, WebhookQuery::id);
        query = and(query, types, (narrowed, list) -> narrowed.type(list.strip().split("\\s*,\\s*", -1)));
        query = and(query, StringUtils.hasLength(text) ? text : null, WebhookQuery::text);
        query = and(query, status, WebhookQuery::status);
        query = and(query, since, WebhookQuery::since);
        return and(query, until, WebhookQuery::until);
    }

    private static <T> WebhookQuery and(
            WebhookQuery query, @Nullable T value, BiFunction<WebhookQuery, T, WebhookQuery> criterion) {
        return value == null ? query : criterion.apply(query, value);
    }
}
