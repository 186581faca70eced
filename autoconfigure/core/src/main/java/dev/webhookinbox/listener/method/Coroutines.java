package dev.webhookinbox.listener.method;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.CoroutineContext;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.Job;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.FlowKt;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Runs Kotlin's suspending functions, flows and jobs to their end, on the listener's thread and in its transaction. */
final class Coroutines {

    private Coroutines() {}

    static boolean isAwaitable(Class<?> type) {
        return isFlow(type) || Job.class.isAssignableFrom(type);
    }

    static boolean isFlow(Class<?> type) {
        return Flow.class.isAssignableFrom(type);
    }

    /** The function is given its continuation. */
    static @Nullable Object await(Function<Object, @Nullable Object> suspending) throws InterruptedException {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            return run(EmptyCoroutineContext.INSTANCE, suspending);
        }
        try (CoroutineTransaction transaction = new CoroutineTransaction()) {
            return run(transaction, suspending);
        }
    }

    private static @Nullable Object run(CoroutineContext context, Function<Object, @Nullable Object> suspending)
            throws InterruptedException {
        return BuildersKt.<@Nullable Object>runBlocking(
                context, (scope, continuation) -> suspending.apply(continuation));
    }

    @SuppressWarnings("unchecked") // The continuation of runBlocking takes any value.
    static void awaitResult(Object result) throws InterruptedException, ExecutionException {
        if (result instanceof Flow<?> flow) {
            await(continuation -> FlowKt.collect(flow, (Continuation<Unit>) continuation));
            return;
        }
        Job job = (Job) result;
        CompletableFuture<Optional<Throwable>> end = new CompletableFuture<>();
        job.invokeOnCompletion(failure -> {
            end.complete(Optional.ofNullable(failure));
            return Unit.INSTANCE;
        });
        job.start();
        try {
            end.get().ifPresent(failure -> {
                throw CheckedFailure.unchecked(failure);
            });
        } finally {
            job.cancel((CancellationException) null);
        }
    }
}
