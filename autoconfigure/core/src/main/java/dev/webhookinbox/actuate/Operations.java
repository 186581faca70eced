package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.support.UnavailableException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.util.Assert;

/** What the {@code webhooks} endpoint does on either web stack: the {@link WebhookInbox} over HTTP, and the dashboard. */
public final class Operations {

    private static final int PAGE = 50;

    private final WebhookInbox inbox;
    private final Reports reports;
    private final Triage triage;

    Operations(WebhookInbox inbox, Reports reports, Triage triage) {
        this.inbox = inbox;
        this.reports = reports;
        this.triage = triage;
    }

    public WebEndpointResponse<Object> overview(Exchange exchange) {
        return respond(() -> reports.overview(exchange, paused()));
    }

    public WebEndpointResponse<Object> section(Exchange exchange, String section) {
        return switch (section) {
            case "events" ->
                respond(() -> find(
                        Criteria.inTheQueryOf(exchange).query(),
                        requireNonNullElse(exchange.parameter("limit", Integer.class), PAGE)));
            case "failures" -> respond(triage::failures);
            case "listeners" -> respond(() -> triage.listeners(inbox.paused(), inbox.running()));
            case "tenants" -> respond(triage::tenants);
            case "unheard" -> respond(triage::unheardTypes);
            case "traffic" -> respond(() -> reports.traffic(requireNonNullElse(exchange.parameter("range"), "hour")));
            case "rejections" -> respond(reports::rejections);
            case "dashboard" -> Dashboard.page(exchange);
            default -> notFound();
        };
    }

    private Views.Page find(WebhookQuery query, int limit) {
        return query.text() == null ? new Views.Page(inbox.find(query, limit), null) : triage.search(query, limit);
    }

    public WebEndpointResponse<Object> item(Exchange exchange, String section, String item) {
        if (section.equals("dashboard")) {
            return Dashboard.asset(exchange, item).orElseGet(Operations::notFound);
        }
        return section.equals("events") && item.matches("\\d{1,18}")
                ? inbox.get(Long.parseLong(item))
                        .map(event -> respond(() -> Views.Event.of(
                                event,
                                inbox.running(),
                                reports.charsetOf(event.summary().provider()))))
                        .orElseGet(Operations::notFound)
                : notFound();
    }

    public WebEndpointResponse<Object> part(Exchange exchange, String section, String item, String part) {
        return section.equals("events") && item.matches("\\d{1,18}") && part.equals("body")
                ? inbox.get(Long.parseLong(item))
                        .flatMap(event -> Download.of(exchange, event))
                        .orElseGet(Operations::notFound)
                : notFound();
    }

    public WebEndpointResponse<Object> act(Exchange exchange, String section, String item, String action) {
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

    public WebEndpointResponse<Object> actOnMany(
            Exchange exchange,
            String section,
            String action,
            Criteria criteria,
            @Nullable String listener,
            @Nullable String cause) {
        if (section.equals("listeners")) {
            return listener == null
                    ? problem(400, "The JSON body needs 'listener'.")
                    : pauseOrResume(exchange, WebhookScope.listener(listener), action);
        }
        LongSupplier repair = switch (section + "/" + action) {
            case "events/retry" -> () -> inbox.retryAll(criteria.query());
            case "events/replay" -> () -> replayAll(criteria);
            case "failures/retry" ->
                () -> triage.causes().retry(given(listener, "listener"), given(cause, "cause"), onlyBefore(criteria));
            case "failures/discard" ->
                () -> triage.causes().discard(given(listener, "listener"), given(cause, "cause"), onlyBefore(criteria));
            case "unheard/replay" -> () -> replayUnheard(criteria);
            default -> null;
        };
        return repair == null ? notFound() : write(exchange, () -> new Views.Affected(repair.getAsLong()));
    }

    /** Actuator drops keys that it does not know, so a misspelt filter must not come to mean "everything". */
    private long replayAll(Criteria criteria) {
        Assert.isTrue(
                !criteria.isEmpty(), "A bulk replay needs a filter. To replay everything, send {\"type\": \"*\"}");
        return inbox.replayAll(criteria.query());
    }

    /** A filter that was ignored would make the action reach further than its caller thinks. */
    private static long onlyBefore(Criteria criteria) {
        Assert.isTrue(criteria.isEmpty(), "This action takes only 'listener', 'cause' and 'before'.");
        return requireNonNullElse(criteria.before(), Long.MAX_VALUE);
    }

    private long replayUnheard(Criteria criteria) {
        String provider = given(criteria.provider(), "provider");
        String type = given(criteria.types(), "type");
        Assert.isTrue(
                criteria.equals(new Criteria(provider, null, null, type, null, null, null, null, null)),
                "This action takes only 'provider' and 'type'.");
        return triage.unheard().replay(provider, type);
    }

    private static String given(@Nullable String value, String key) {
        Assert.notNull(value, () -> "The JSON body needs '" + key + "'.");
        return value;
    }

    private WebEndpointResponse<Object> write(Exchange exchange, Operation operation) {
        String refusal = exchange.whyNotSameSite();
        if (refusal != null) {
            return problem(403, refusal);
        }
        WebEndpointResponse<Object> response = respond(operation);
        triage.forget();
        return response;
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
