package dev.webhookinbox.reactive;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.http.Route;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.provider.Provider;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Takes a webhook's bytes before any other filter can consume them. It reads them within three bounds: the provider's size limit,
 * its deadline, and the memory that all bodies share.
 */
final class RawBodyFilter implements WebFilter, PriorityOrdered {

    private final Routes routes;
    private final WebhookHandler handler;
    private final BodyBudget budget = new BodyBudget();

    RawBodyFilter(Routes routes, WebhookHandler handler) {
        this.routes = routes;
        this.handler = handler;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        Route route = WebhookHandlerMapping.match(routes, exchange.getRequest());
        if (route == null || !route.isWebhook()) {
            return chain.filter(exchange);
        }
        Provider provider = requireNonNull(route.provider());
        return Mono.using(
                () -> budget.open(provider.limits().deadlineFromNow()),
                allowance -> read(provider, exchange.getRequest(), allowance)
                        .onErrorResume(failure -> handler.abort(exchange, route, outcomeOf(provider, failure))
                                .then(Mono.empty()))
                        .flatMap(body -> {
                            RawExchange raw = new RawExchange(exchange, route, body, allowance);
                            exchange.getAttributes().put(RawExchange.class.getName(), raw);
                            return chain.filter(raw);
                        }));
    }

    private Mono<byte[]> read(Provider provider, ServerHttpRequest request, BodyBudget.Allowance allowance) {
        int limit = provider.limits().maxBytes();
        long declared = request.getHeaders().getContentLength();
        if (declared > limit) {
            return Mono.error(new Refused(Outcome.tooLarge(provider, "the body")));
        }
        int most = declared < 0 ? limit : (int) declared;
        AtomicLong size = new AtomicLong();
        return request.getBody()
                .map(RawBodyFilter::bytesOf)
                .concatMap(piece -> {
                    if (size.addAndGet(piece.length) > limit) {
                        return Mono.error(new Refused(Outcome.tooLarge(provider, "the body")));
                    }
                    return allowance.covers(size.get())
                            ? Mono.just(piece)
                            : handler.offload(() -> allowance.cover(size.get(), most, declared >= 0))
                                    .flatMap(granted -> granted
                                            ? Mono.just(piece)
                                            : Mono.error(new Refused(Outcome.outOfMemory(provider))));
                })
                .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
                .collectList()
                .map(BodyBudget::joined)
                .timeout(Duration.ofNanos(allowance.deadline().remainingNanos()));
    }

    private static byte[] bytesOf(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }

    private static Outcome outcomeOf(Provider provider, Throwable failure) {
        if (failure instanceof Refused refused) {
            return refused.outcome;
        }
        return failure instanceof TimeoutException ? Outcome.tooSlow(provider) : Outcome.brokeOff(provider, failure);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    private static final class Refused extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final transient Outcome outcome;

        Refused(Outcome outcome) {
            super(null, null, false, false);
            this.outcome = outcome;
        }
    }
}
