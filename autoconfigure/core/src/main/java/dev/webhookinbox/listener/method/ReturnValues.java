package dev.webhookinbox.listener.method;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.scheduling.annotation.Async;

/** Waits for the work that a listener returns, so that its event is never done before that work is. */
public final class ReturnValues {

    private static final Set<String> NEEDING_A_REQUEST =
            Set.of("DeferredResult", "WebAsyncTask", "StreamingResponseBody");
    private static final Set<String> ANSWERS =
            Set.of("ResponseEntity", "HttpStatus", "HttpStatusCode", "ProblemDetail");

    private ReturnValues() {}

    public static void check(Declaration declaration, boolean transactional) {
        if (AnnotatedElementUtils.hasAnnotation(declaration.method(), Async.class)
                || AnnotatedElementUtils.hasAnnotation(declaration.type(), Async.class)) {
            throw declaration.unfit(
                    "it is asynchronous, so its event would be done before its work",
                    "Remove @Async: a listener already runs in the background.");
        }
        Class<?> result = new MethodParameter(declaration.method(), -1).getParameterType();
        String springs = result.getName().startsWith("org.springframework.") ? result.getSimpleName() : "";
        if (NEEDING_A_REQUEST.contains(springs)) {
            throw declaration.unfit(
                    "it returns a " + springs + ", which nothing would wait for",
                    "Do the work in the method, or return a CompletableFuture.");
        }
        if (ANSWERS.contains(springs)) {
            declaration.warn(
                    "returns a " + springs + ", which is ignored: the sender already has its answer",
                    "To fail the attempt, throw an exception.");
        }
        if (transactional && isRetriedFlow(declaration, result)) {
            throw declaration.unfit(
                    "@Retryable would collect its Flow again in the same transaction, and repeat its writes",
                    "Remove @Retryable, and let the inbox retry.");
        }
        if (transactional && runsElsewhere(result)) {
            throw declaration.unfit(
                    "it is asynchronous, and the work of its " + result.getSimpleName()
                            + " may run on other threads, outside the transaction",
                    "Set transactional = false, and its event is done once that work is. Or do the work in the method itself.");
        }
    }

    /** Spring does not call the method again for that, so the guards in its advice would not see it. */
    private static boolean isRetriedFlow(Declaration declaration, Class<?> result) {
        return OptionalLibrary.COROUTINES.isPresent()
                && Coroutines.isFlow(result)
                && ReactiveAdapterRegistry.getSharedInstance().getAdapter(result) != null
                && Stream.of(declaration.method(), declaration.type())
                        .anyMatch(element -> MergedAnnotations.from(
                                        element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                                .isPresent("org.springframework.resilience.annotation.Retryable"));
    }

    /** Whether a transactional listener's work runs only after its advice has returned. */
    public static boolean runsLater(Declaration declaration) {
        Class<?> result = declaration.method().getReturnType();
        return declaration.isSuspending()
                || Callable.class.isAssignableFrom(result)
                || (OptionalLibrary.COROUTINES.isPresent() && Coroutines.isFlow(result));
    }

    private static boolean runsElsewhere(Class<?> type) {
        if (OptionalLibrary.COROUTINES.isPresent() && Coroutines.isAwaitable(type)) {
            return !Coroutines.isFlow(type);
        }
        return Stream.of(Future.class, CompletionStage.class, Flow.Publisher.class)
                        .anyMatch(kind -> kind.isAssignableFrom(type))
                || (OptionalLibrary.REACTIVE_STREAMS.isPresent() && ReactiveStreams.adapts(type));
    }

    static void await(@Nullable Object result) throws Exception {
        if (result == null) {
            return;
        }
        if (OptionalLibrary.COROUTINES.isPresent() && Coroutines.isAwaitable(result.getClass())) {
            Coroutines.awaitResult(result);
        } else if (result instanceof CompletionStage<?> stage) {
            get(stage.toCompletableFuture());
        } else if (result instanceof Future<?> future) {
            get(future);
        } else if (result instanceof Callable<?> callable) {
            await(callable.call());
        } else if (result instanceof Flow.Publisher<?> publisher) {
            Drain drain = new Drain();
            publisher.subscribe(drain);
            get(drain.end);
        } else if (OptionalLibrary.REACTIVE_STREAMS.isPresent() && ReactiveStreams.adapts(result.getClass())) {
            await(ReactiveStreams.publisherOf(result));
        }
    }

    private static void get(Future<?> future) throws InterruptedException {
        try {
            future.get();
        } catch (ExecutionException e) {
            throw CheckedFailure.unchecked(requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            future.cancel(true);
            throw e;
        }
    }

    /** Takes every element and keeps none. */
    private static final class Drain implements Flow.Subscriber<Object> {

        private final CompletableFuture<Boolean> end = new CompletableFuture<>();

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // Only cancelling is of interest here.
        public void onSubscribe(Flow.Subscription subscription) {
            end.whenComplete((done, failure) -> subscription.cancel());
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(Object element) {}

        @Override
        public void onError(Throwable failure) {
            end.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            end.complete(true);
        }
    }

    private static final class ReactiveStreams {

        static boolean adapts(Class<?> type) {
            return Publisher.class.isAssignableFrom(type)
                    || ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) != null;
        }

        static Flow.Publisher<?> publisherOf(Object result) {
            return FlowAdapters.toFlowPublisher(
                    result instanceof Publisher<?> publisher
                            ? publisher
                            : requireNonNull(ReactiveAdapterRegistry.getSharedInstance()
                                            .getAdapter(result.getClass()))
                                    .toPublisher(result));
        }
    }
}
