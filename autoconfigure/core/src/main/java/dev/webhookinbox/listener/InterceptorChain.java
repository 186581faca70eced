package dev.webhookinbox.listener;

import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.listener.method.CheckedFailure;
import dev.webhookinbox.listener.method.Declaration;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.listener.transaction.Completion;
import dev.webhookinbox.listener.transaction.ListenerTransaction;
import dev.webhookinbox.listener.transaction.RepeatedCalls;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.LogContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.Assert;

/** Takes one call through the interceptors to its listener, and knows what came of it. Nothing that an interceptor does can fake a success. */
final class InterceptorChain {

    private static final Logger log = LoggerFactory.getLogger(InterceptorChain.class);

    private final Listener listener;
    private final List<InboxEvent> events;
    private final Completion completion;
    private final List<WebhookInterceptor> interceptors;
    private final ThreadContext threadContext;
    private final Thread thread = Thread.currentThread();
    private boolean ended;
    private boolean reached;
    private boolean returned;
    private boolean committed;
    private boolean recorded;
    private @Nullable Throwable thrown;

    InterceptorChain(
            Listener listener,
            List<InboxEvent> events,
            Completion completion,
            List<WebhookInterceptor> interceptors,
            ThreadContext threadContext) {
        this.listener = listener;
        this.events = events;
        this.completion = completion;
        this.interceptors = interceptors;
        this.threadContext = threadContext;
    }

    /** Returns why the attempt failed, or null if it succeeded. */
    @Nullable
    Throwable run() {
        try {
            proceed(0);
        } catch (Throwable e) {
            thrown = e;
        } finally {
            ended = true;
        }
        Throwable failure = thrown == null ? null : CheckedFailure.unwrap(thrown);
        if (committed) {
            if (failure != null) {
                log.warn(
                        "{} has succeeded and is not run again, but this failed after its commit: {}",
                        listener.id(),
                        Failures.trace(failure));
            }
            return null;
        }
        if (failure != null || (returned && !listener.isTransactional())) {
            return failure;
        }
        return new IllegalStateException(
                returned ? "The listener's transaction did not commit" : "A WebhookInterceptor did not make the call");
    }

    /** Whether the attempt got as far as the listener's method. */
    boolean hasReachedTheListener() {
        return reached;
    }

    /** Whether the completion has been committed together with the listener's writes. */
    boolean isRecorded() {
        return recorded;
    }

    private void proceed(int next) {
        Assert.state(
                thread.equals(Thread.currentThread()) && !ended,
                "A WebhookInterceptor must make the call on the thread that calls it, before it returns");
        if (next < interceptors.size()) {
            interceptors.get(next).intercept(events.get(0), () -> proceed(next + 1));
            return;
        }
        Assert.state(!returned && !committed, "A WebhookInterceptor made the call again after it had succeeded");
        thrown = null;
        try {
            callListener();
            returned = true;
        } catch (RuntimeException | Error e) {
            thrown = e;
            throw e;
        }
    }

    private void callListener() {
        ListenerTransaction transaction = listener.transaction();
        if (transaction == null) {
            callMethod(events);
        } else {
            transaction.run(this::callInTransaction, completion, withCompletion -> {
                committed = true;
                recorded = withCompletion;
            });
        }
    }

    private void callInTransaction(ListenerTransaction.Control transaction) {
        Declaration declaration = listener.method().declaration();
        if (listener.isBatch() || events.size() == 1) {
            RepeatedCalls.watch(declaration, transaction, () -> callMethod(events));
            return;
        }
        Runnable asTheInterceptorsLeftIt = threadContext.snapshot();
        boolean goesOn = true;
        for (int index = 0; goesOn && index < events.size(); index++) {
            InboxEvent event = events.get(index);
            // The last event's context stays for the commit, as a single event's does.
            asTheInterceptorsLeftIt.run();
            completion.eventBegins(index);
            try (LogContext unused =
                    LogContext.open(null, null, event.requestId()).event(event.id(), event.type())) {
                RepeatedCalls.watch(
                        declaration,
                        index == 0 ? transaction : InterceptorChain::refuse,
                        () -> callMethod(List.of(event)));
                goesOn = transaction.endEvent();
            }
            goesOn = completion.eventEnded() && goesOn;
        }
    }

    /** The event will come first in another transaction, which can be restarted. */
    private static boolean refuse(Throwable cause) {
        throw new IllegalStateException("A restart would undo the other events of the transaction", cause);
    }

    private void callMethod(List<InboxEvent> ofCall) {
        reached = true;
        listener.method().call(ofCall);
    }
}
