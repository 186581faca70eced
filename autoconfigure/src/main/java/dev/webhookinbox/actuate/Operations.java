package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.support.UnavailableException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.util.Assert;

/** What the {@code webhooks} endpoint does on either web stack: the {@link WebhookInbox} over HTTP, and the dashboard. */
final class Operations {

    private static final int PAGE = 50;

    private final WebhookInbox inbox;
    private final Reports reports;

    Operations(WebhookInbox inbox, Reports reports) {
        this.inbox = inbox;
        this.reports = reports;
    }

    WebEndpointResponse<Object> overview(Exchange exchange) {
        return respond(() -> reports.overview(exchange, paused()));
    }

    WebEndpointResponse<Object> section(Exchange exchange, String section) {
        return switch (section) {
            case "events" ->
                respond(() -> new Views.Page(inbox.find(
                        EventFilter.inTheQueryOf(exchange).query(exchange.parameter("before", Long.class)),
                        requireNonNullElse(exchange.parameter("limit", Integer.class), PAGE))));
            case "traffic" -> respond(() -> reports.traffic(requireNonNullElse(exchange.parameter("range"), "hour")));
            case "rejections" -> respond(reports::rejections);
            case "dashboard" -> Dashboard.page(exchange);
            default -> notFound();
        };
    }

    WebEndpointResponse<Object> item(Exchange exchange, String section, String item) {
        if (section.equals("dashboard")) {
            return Dashboard.asset(exchange, item).orElseGet(Operations::notFound);
        }
        return section.equals("events") && item.matches("\\d{1,18}")
                ? inbox.get(Long.parseLong(item))
                        .map(event -> respond(() -> Views.Event.of(event, inbox.running())))
                        .orElseGet(Operations::notFound)
                : notFound();
    }

    WebEndpointResponse<Object> act(Exchange exchange, String section, String item, String action) {
        return switch (section) {
            case "events" ->
                item.matches("\\d{1,18}")
                        ? repair(exchange, Long.parseLong(item), action)
                        : problem(400, "An event is named by its number.");
            case "providers" -> pauseOrResume(exchange, WebhookScope.provider(item), action);
            case "listeners" -> pauseOrResume(exchange, WebhookScope.listener(item), action);
            default -> notFound();
        };
    }

    private WebEndpointResponse<Object> repair(Exchange exchange, long number, String action) {
        LongConsumer repair = switch (action) {
            case "retry" -> inbox::retry;
            case "replay" -> inbox::replay;
            case "discard" -> inbox::discard;
            default -> null;
        };
        return repair == null
                ? notFound()
                : write(exchange, () -> {
                    repair.accept(number);
                    return new Views.Affected(1);
                });
    }

    private WebEndpointResponse<Object> pauseOrResume(Exchange exchange, WebhookScope scope, String action) {
        Consumer<WebhookScope> change = switch (action) {
            case "pause" -> inbox::pause;
            case "resume" -> inbox::resume;
            default -> null;
        };
        return change == null
                ? notFound()
                : write(exchange, () -> {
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
    WebEndpointResponse<Object> repairMany(Exchange exchange, String section, String item, EventFilter filter) {
        if (!section.equals("events") || !(item.equals("retry") || item.equals("replay"))) {
            return notFound();
        }
        return write(exchange, () -> {
            if (item.equals("retry")) {
                return new Views.Affected(inbox.retryAll(filter.query(null)));
            }
            Assert.isTrue(
                    !filter.isEmpty(), "A bulk replay needs a filter. To replay everything, send {\"type\": \"*\"}");
            return new Views.Affected(inbox.replayAll(filter.query(null)));
        });
    }

    private static WebEndpointResponse<Object> write(Exchange exchange, Operation operation) {
        String refusal = exchange.whyNotSameSite();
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
