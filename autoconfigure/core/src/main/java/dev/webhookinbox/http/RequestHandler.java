package dev.webhookinbox.http;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.intake.WebhookReceiver;
import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.LogContext;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Text;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out the answer to a request under the webhook path. It throws nothing, so the status that it picks is final. */
public final class RequestHandler {

    private static final Logger log = LoggerFactory.getLogger(RequestHandler.class);

    private final Providers providers;
    private final WebhookReceiver receiver;
    private final List<OutcomeObserver> observers;

    public RequestHandler(Providers providers, WebhookReceiver receiver, List<OutcomeObserver> observers) {
        this.providers = providers;
        this.receiver = receiver;
        this.observers = observers;
    }

    /** Blocks until the deadline at most. The URL is the one that this server saw, with its query. */
    public Answer receive(Route route, Message request, BodyBudget.Allowance allowance) {
        Provider provider = requireNonNull(route.provider());
        String publicUrl = provider.publicUrl(route.tenant());
        int mark = request.url().indexOf('?');
        Message message = publicUrl == null
                ? request
                : request.withUrl(publicUrl + (mark < 0 ? "" : request.url().substring(mark)));
        try (LogContext unused = LogContext.open(provider.name(), route.tenant(), provider.requestId(message))) {
            return report(
                    route, message.headers()::get, receiver.receive(provider, route.tenant(), message, allowance));
        }
    }

    /** Answers a request that is no webhook. */
    public Answer refuse(Route route, String method, UnaryOperator<@Nullable String> headers) {
        return report(route, headers, refusal(route, method));
    }

    private Outcome refusal(Route route, String method) {
        Provider provider = route.provider();
        if (provider == null) {
            String name = Text.loggable(route.name());
            return Outcome.notFound(() ->
                    ("no provider '" + name + "' is configured. " + Names.suggestion(name, providers.names())).strip());
        }
        return provider.methods().all().contains(method)
                ? Outcome.unauthorized(
                        provider, () -> "the URL names a tenant, and there is no WebhookSecretResolver bean")
                : Outcome.wrongMethod(provider, "the method is " + Text.loggable(method));
    }

    /** Logs and counts an outcome. */
    public Answer report(Route route, UnaryOperator<@Nullable String> headers, Outcome outcome) {
        Provider provider = route.provider();
        for (OutcomeObserver observer : observers) {
            try {
                observer.observe(provider == null ? "unknown" : provider.name(), headers, outcome);
            } catch (RuntimeException e) {
                log.warn("Cannot report on a webhook, whose answer is unchanged: {}", Failures.trace(e));
            }
        }
        return outcome.answer();
    }
}
