package dev.webhookinbox.reactive;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Route;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.template.Message;
import io.micrometer.observation.Observation;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebHandler;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The handler of every request under the webhook path. Verifying and waiting for the commit happen on threads of its own. */
final class WebhookHandler implements WebHandler, AutoCloseable {

    /** There are as many threads as a servlet container has. */
    private static final int THREADS = 200;

    private static final int MAX_WAITING = 100;

    /** The key of the request's observation in Reactor's context. */
    private static final String OBSERVATION = "micrometer.observation";

    private final Routes routes;
    private final RequestHandler handler;
    private final Scheduler workers = Schedulers.newBoundedElastic(THREADS, MAX_WAITING, "webhook-request", 60, true);

    WebhookHandler(Routes routes, RequestHandler handler) {
        this.routes = routes;
        this.handler = handler;
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange) {
        ServerHttpRequest request = exchange.getRequest();
        RawExchange raw = RawExchange.of(exchange);
        Route route = raw != null ? raw.route() : requireNonNull(WebhookHandlerMapping.match(routes, request));
        ServerRequestObservationContext.findCurrent(exchange.getAttributes())
                .ifPresent(context -> context.setPathPattern(routes.pattern(route)));
        Mono<Answer> answer = raw != null
                ? Mono.deferContextual(
                        context -> receive(raw, request, context.getOrDefault(OBSERVATION, Observation.NOOP)))
                : briefly(() -> handler.refuse(route, request.getMethod().name(), headersOf(request)::get));
        return answer.flatMap(each -> write(each, exchange.getResponse()));
    }

    /** A request that is still waiting for a thread at its deadline is answered without one. */
    private Mono<Answer> receive(RawExchange raw, ServerHttpRequest request, @Nullable Observation parent) {
        Message message =
                new Message(request.getMethod().name(), request.getURI().toString(), headersOf(request), raw.body());
        AtomicBoolean taken = new AtomicBoolean();
        Mono<Answer> received = offload(() -> taken.compareAndSet(false, true)
                        ? requireNonNull(parent).scoped(() -> handler.receive(raw.route(), message, raw.allowance()))
                        : null)
                .onErrorComplete(RejectedExecutionException.class);
        Mono<Answer> late = Mono.delay(
                        Duration.ofNanos(Math.max(raw.allowance().deadline().remainingNanos(), 0)))
                .filter(tick -> taken.compareAndSet(false, true))
                .flatMap(tick -> briefly(() -> handler.report(
                        raw.route(),
                        message.headers()::get,
                        Outcome.unavailable(requireNonNull(raw.route().provider()), "every thread is busy"))));
        return Mono.firstWithValue(received, late);
    }

    /** Answers a request whose body will not be read to its end. */
    Mono<Void> abort(ServerWebExchange exchange, Route route, Outcome outcome) {
        return briefly(() -> handler.report(route, headersOf(exchange.getRequest())::get, outcome))
                .flatMap(answer -> write(answer.closing(), exchange.getResponse()));
    }

    /** Runs work that may wait. The work is not interrupted when the sender leaves, and null completes it with no value. */
    <T> Mono<T> offload(Supplier<@Nullable T> work) {
        return Mono.fromFuture(() -> CompletableFuture.supplyAsync(work, workers::schedule), true);
    }

    /** Runs work that only logs, and must not queue behind requests that wait for a database. */
    private static Mono<Answer> briefly(Supplier<Answer> work) {
        return Mono.fromSupplier(work).subscribeOn(Schedulers.boundedElastic());
    }

    private static Headers headersOf(ServerHttpRequest request) {
        Map<String, String> values = new LinkedHashMap<>();
        request.getHeaders()
                .forEach((name, all) -> values.putIfAbsent(name.toLowerCase(Locale.ROOT), String.join(",", all)));
        return new Headers(values);
    }

    private static Mono<Void> write(Answer answer, ServerHttpResponse response) {
        response.setRawStatusCode(answer.status());
        answer.headers().forEach(response.getHeaders()::set);
        response.getHeaders().setContentLength(answer.body().length);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(answer.body())));
    }

    @Override
    public void close() {
        workers.dispose();
    }
}
