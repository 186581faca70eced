package dev.webhookinbox.listener.transaction;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.listener.method.Declaration;
import dev.webhookinbox.listener.method.ReturnValues;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps advice that retries a listener's method from committing the writes of the calls that failed. All advice runs inside
 * the listener's transaction, so the {@link AdviceGuards} report each call here.
 *
 * <p>Under a retry library's advice, a failed call simply starts the transaction afresh. That will not do under other advice,
 * which may have written or set something of its own. So there the retry is refused, and the whole chain runs again in a new
 * transaction. This time the calls that failed throw their exceptions without reaching the method.
 */
public final class RepeatedCalls {

    private static final ThreadLocal<@Nullable RepeatedCalls> CURRENT = new ThreadLocal<>();

    /** Each run of the chain repeats the advice's waits. */
    private static final int MAX_FAILURES = 10;

    private final Declaration listener;
    private final ListenerTransaction.Restart transaction;

    /** The exception of each call of the method that has failed, by its position among the calls of one run. */
    private final NavigableMap<Integer, Throwable> failures = new TreeMap<>();

    private int calls;
    private boolean inMethod;

    /** Whether the current transaction holds the writes of a call that has failed. */
    private boolean spoiled;

    private boolean refused;

    /** Why a new transaction could not begin. */
    private @Nullable RuntimeException broken;

    private RepeatedCalls(Declaration listener, ListenerTransaction.Restart transaction) {
        this.listener = listener;
        this.transaction = transaction;
    }

    /** Runs a listener's chain of advice, inside its transaction. */
    public static void watch(Declaration listener, ListenerTransaction.Restart transaction, Runnable chain) {
        RepeatedCalls calls = new RepeatedCalls(listener, transaction);
        CURRENT.set(calls);
        try {
            while (!calls.isFinal(chain)) {
                calls.startAgain();
            }
        } finally {
            CURRENT.remove();
        }
    }

    /** Runs the chain once, and returns whether its outcome stands. */
    private boolean isFinal(Runnable chain) {
        try {
            chain.run();
        } catch (RuntimeException | Error e) {
            if (!refused) {
                throw e;
            }
        }
        if (!refused && !failures.isEmpty() && calls <= failures.lastKey()) {
            // Another attempt would be skipped too, and would pass for a success.
            throw new WebhookRejectedException(
                    "Advice retried the listener, but did not call the listener again after the rollback. It may remember"
                            + " events. Remove the advice that retries, and let the inbox retry",
                    failures.lastEntry().getValue());
        }
        // Advice that has retried and then falls back must not commit its last call either.
        return !refused && !(spoiled && failures.size() > 1);
    }

    private void startAgain() {
        if (broken != null) {
            throw broken;
        }
        Throwable last = failures.isEmpty() ? null : failures.lastEntry().getValue();
        if (last == null || failures.size() > MAX_FAILURES || !transaction.restart(last)) {
            throw new IllegalStateException(
                    "Advice called the listener again, and the inbox cannot undo the writes of the earlier call here."
                            + " Remove the advice that retries, and let the inbox retry",
                    last);
        }
        forgetCalls();
        refused = false;
    }

    private void forgetCalls() {
        calls = 0;
        spoiled = false;
    }

    /** A call from a retry library's advice, around which there is no other. */
    static @Nullable Object fromARetry(Declaration listener, MethodInvocation call) throws Throwable {
        RepeatedCalls current = currentFor(listener);
        return current == null ? call.proceed() : current.tryOnce(call);
    }

    /** A call from one advice to another, which may fail it after the method has returned. */
    static @Nullable Object betweenAdvice(Declaration listener, MethodInvocation call) throws Throwable {
        RepeatedCalls current = currentFor(listener);
        try {
            return call.proceed();
        } catch (Throwable e) {
            if (current != null && !current.refused && current.calls > 0) {
                current.noteFailure(current.calls - 1, e);
            }
            throw e;
        }
    }

    private void noteFailure(int position, Throwable failure) {
        if (failures.putIfAbsent(position, failure) == null) {
            spoiled = true;
        }
    }

    /** A call that has passed all advice. */
    static @Nullable Object toTheMethod(Declaration listener, MethodInvocation call) throws Throwable {
        RepeatedCalls current = currentFor(listener);
        return current == null ? call.proceed() : current.callMethod(call);
    }

    /** Null for a call that the application makes itself. */
    private static @Nullable RepeatedCalls currentFor(Declaration listener) {
        RepeatedCalls current = CURRENT.get();
        return current != null && !current.inMethod && current.listener.isSameAs(listener) ? current : null;
    }

    private @Nullable Object tryOnce(MethodInvocation call) throws Throwable {
        if (calls > 0) {
            // The advice retries for the call's result.
            undo(new IllegalStateException("Advice calls the listener again"));
        }
        try {
            return call.proceed();
        } catch (Throwable e) {
            if (!refused) {
                undo(e);
            }
            throw e;
        }
    }

    private void undo(Throwable cause) {
        try {
            if (!refused && transaction.restart(cause)) {
                failures.clear();
                forgetCalls();
            } else if (calls > 0) {
                noteFailure(calls - 1, cause);
            }
        } catch (RuntimeException e) {
            // Outside a transaction, whatever the advice does next would commit by itself.
            broken = e;
            refused = true;
            throw new Refusal();
        }
    }

    private @Nullable Object callMethod(MethodInvocation call) throws Throwable {
        // Work that the method only returns fails out of our sight, so any second call of it may be a retry.
        if (refused || spoiled || (calls > 0 && ReturnValues.runsLater(listener))) {
            refused = true;
            throw new Refusal();
        }
        int position = calls++;
        Throwable earlier = failures.get(position);
        if (earlier != null) {
            throw earlier;
        }
        inMethod = true;
        try {
            return call.proceed();
        } catch (Throwable e) {
            noteFailure(position, e);
            throw e;
        } finally {
            inMethod = false;
        }
    }

    /** An error, so that a loop which catches exceptions ends. */
    private static final class Refusal extends Error {

        private static final long serialVersionUID = 1L;

        Refusal() {
            super("The webhook inbox must roll the listener's transaction back before the listener is called again");
        }
    }
}
