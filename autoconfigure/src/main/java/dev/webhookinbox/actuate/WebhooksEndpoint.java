package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.support.UnavailableException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.util.Assert;

/** The {@code webhooks} Actuator endpoint: the {@link WebhookInbox} over HTTP, and the dashboard. */
@WebEndpoint(id = "webhooks", defaultAccess = Access.READ_ONLY)
final class WebhooksEndpoint {

    private static final int PAGE = 50;

    private final WebhookInbox inbox;
    private final Reports reports;

    WebhooksEndpoint(WebhookInbox inbox, Reports reports) {
        this.inbox = inbox;
        this.reports = reports;
    }

    @ReadOperation
    public WebEndpointResponse<Object> overview() {
        return respond(() -> reports.overview(paused()));
    }

    @ReadOperation
    public WebEndpointResponse<Object> section(
            @Selector String section,
            @Nullable String provider,
            @Nullable String tenant,
            @Nullable String id,
            @Nullable String type,
            @Nullable WebhookStatus status,
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable Long before,
            @Nullable Integer limit,
            @Nullable String range) {
        return switch (section) {
            case "events" ->
                respond(() -> new Views.Page(inbox.find(
                        and(query(provider, tenant, id, type, status, since, until), before, WebhookQuery::before),
                        requireNonNullElse(limit, PAGE))));
            case "traffic" -> respond(() -> reports.traffic(requireNonNullElse(range, "hour")));
            case "rejections" -> respond(reports::rejections);
            case "dashboard" -> Dashboard.page();
            default -> notFound();
        };
    }

    @ReadOperation
    public WebEndpointResponse<Object> item(@Selector String section, @Selector String item) {
        if (section.equals("dashboard")) {
            return Dashboard.asset(item).orElseGet(WebhooksEndpoint::notFound);
        }
        return section.equals("events") && item.matches("\\d{1,18}")
                ? inbox.get(Long.parseLong(item))
                        .map(event -> respond(() -> Views.Event.of(event, inbox.running())))
                        .orElseGet(WebhooksEndpoint::notFound)
                : notFound();
    }

    @WriteOperation
    public WebEndpointResponse<Object> act(@Selector String section, @Selector String item, @Selector String action) {
        return switch (section) {
            case "events" ->
                item.matches("\\d{1,18}")
                        ? repair(Long.parseLong(item), action)
                        : problem(400, "An event is named by its number.");
            case "providers" -> pauseOrResume(WebhookScope.provider(item), action);
            case "listeners" -> pauseOrResume(WebhookScope.listener(item), action);
            default -> notFound();
        };
    }

    private WebEndpointResponse<Object> repair(long number, String action) {
        LongConsumer repair = switch (action) {
            case "retry" -> inbox::retry;
            case "replay" -> inbox::replay;
            case "discard" -> inbox::discard;
            default -> null;
        };
        return repair == null
                ? notFound()
                : write(() -> {
                    repair.accept(number);
                    return new Views.Affected(1);
                });
    }

    private WebEndpointResponse<Object> pauseOrResume(WebhookScope scope, String action) {
        Consumer<WebhookScope> change = switch (action) {
            case "pause" -> inbox::pause;
            case "resume" -> inbox::resume;
            default -> null;
        };
        return change == null
                ? notFound()
                : write(() -> {
                    change.accept(scope);
                    return new Views.Paused(paused());
                });
    }

    private List<WebhookScope> paused() {
        return inbox.paused().stream()
                .sorted(Comparator.comparing(WebhookScope::kind).thenComparing(WebhookScope::name))
                .toList();
    }

    /** Actuator drops keys that it does not know, so a misspelt filter must not come to mean "everything". */
    @WriteOperation
    public WebEndpointResponse<Object> repairMany(
            @Selector String section,
            @Selector String item,
            @Nullable String provider,
            @Nullable String tenant,
            @Nullable String id,
            @Nullable String type,
            @Nullable WebhookStatus status,
            @Nullable Instant since,
            @Nullable Instant until) {
        if (!section.equals("events") || !(item.equals("retry") || item.equals("replay"))) {
            return notFound();
        }
        return write(() -> {
            WebhookQuery query = query(provider, tenant, id, type, status, since, until);
            if (item.equals("retry")) {
                return new Views.Affected(inbox.retryAll(query));
            }
            Assert.isTrue(
                    Stream.of(provider, tenant, id, type, status, since, until).anyMatch(Objects::nonNull),
                    "A bulk replay needs a filter. To replay everything, send {\"type\": \"*\"}");
            return new Views.Affected(inbox.replayAll(query));
        });
    }

    private static WebhookQuery query(
            @Nullable String provider,
            @Nullable String tenant,
            @Nullable String id,
            @Nullable String types,
            @Nullable WebhookStatus status,
            @Nullable Instant since,
            @Nullable Instant until) {
        WebhookQuery query = WebhookQuery.all();
        query = and(query, provider, WebhookQuery::provider);
        query = and(query, tenant, WebhookQuery::tenant);
        query = and(query, id, WebhookQuery::id);
        query = and(query, types, (narrowed, list) -> narrowed.type(list.strip().split("\\s*,\\s*", -1)));
        query = and(query, status, WebhookQuery::status);
        query = and(query, since, WebhookQuery::since);
        return and(query, until, WebhookQuery::until);
    }

    private static <T> WebhookQuery and(
            WebhookQuery query, @Nullable T value, BiFunction<WebhookQuery, T, WebhookQuery> criterion) {
        return value == null ? query : criterion.apply(query, value);
    }

    private static WebEndpointResponse<Object> write(Operation operation) {
        String refusal = CurrentRequest.whyNotSameSite();
        return refusal == null ? respond(operation) : problem(403, refusal);
    }

    private static WebEndpointResponse<Object> respond(Operation operation) {
        try {
            return new WebEndpointResponse<>(operation.run());
        } catch (IllegalArgumentException e) {
            return problem(400, String.valueOf(e.getMessage()));
        } catch (WebhookInboxException e) {
            return problem(409, String.valueOf(e.getMessage()));
        } catch (UnavailableException e) {
            return problem(503, e.reason());
        }
    }

    private static WebEndpointResponse<Object> notFound() {
        return problem(404, "There is no such event or page.");
    }

    private static WebEndpointResponse<Object> problem(int status, String message) {
        return new WebEndpointResponse<>(new Views.Problem(message), status);
    }

    private interface Operation {
        OperationResponseBody run() throws UnavailableException;
    }
}
