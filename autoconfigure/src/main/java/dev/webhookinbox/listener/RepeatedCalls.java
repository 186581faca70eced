package dev.webhookinbox.listener;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps advice that calls a listener's method again, such as {@code @Retryable}, from repeating its writes. All advice runs
 * inside the listener's transaction, so the {@link AdviceGuards} report each entry into the method's chain here.
 *
 * <p>When the outermost advice calls again, the transaction starts afresh. When other advice does, a restart would also undo
 * what the advice around it has written or set. So that call is refused, and the attempt fails.
 */
final class RepeatedCalls {

    private static final ThreadLocal<@Nullable RepeatedCalls> CURRENT = new ThreadLocal<>();

    private final Declaration listener;
    private final ListenerTransaction.@Nullable Restart transaction;

    /** The calls that have ended in the current transaction, for each guard. */
    private final Map<Object, List<Ended>> ended = new HashMap<>();

    private boolean inMethod;
    private boolean restarted;
    private boolean refused;
    private @Nullable Throwable lastFailure;

    /** With no transaction to restart, every repeat is refused. */
    private RepeatedCalls(Declaration listener, ListenerTransaction.@Nullable Restart transaction) {
        this.listener = listener;
        this.transaction = transaction;
    }

    /** Makes one call of a listener, inside its transaction. */
    static void watch(Declaration listener, ListenerTransaction.Restart transaction, Runnable call) {
        // A coroutine takes its transaction along to other threads, where it cannot be exchanged.
        RepeatedCalls calls = new RepeatedCalls(listener, listener.isSuspending() ? null : transaction);
        CURRENT.set(calls);
        try {
            call.run();
        } catch (RuntimeException | Error e) {
            calls.requireNoneRefused();
            throw e;
        } finally {
            CURRENT.remove();
        }
        calls.requireNoneRefused();
    }

    private void requireNoneRefused() {
        if (refused) {
            throw new IllegalStateException(
                    "Advice called the listener again inside its transaction, which would repeat its writes. Make the advice"
                            + " that retries the outermost one, or remove it and let the inbox retry",
                    lastFailure);
        }
    }

    /** Passes any call that the application makes itself. */
    static @Nullable Object enter(Declaration listener, Object guard, Place place, MethodInvocation call) throws Throwable {
        RepeatedCalls calls = CURRENT.get();
        return calls == null || calls.inMethod || !calls.listener.isSameAs(listener)
                ? call.proceed()
                : calls.proceed(guard, place, call);
    }

    private @Nullable Object proceed(Object guard, Place place, MethodInvocation call) throws Throwable {
        List<@Nullable Object> arguments = Arrays.asList(call.getArguments().clone());
        if (refused || endedAt(guard).stream().anyMatch(earlier -> earlier.isRepeatedBy(arguments))) {
            restartOrRefuse(guard, place);
        }
        inMethod = place == Place.BEFORE_THE_METHOD;
        try {
            Object result = call.proceed();
            endedAt(guard).add(new Ended(arguments, false));
            return result;
        } catch (Throwable e) {
            endedAt(guard).add(new Ended(arguments, true));
            lastFailure = e instanceof Refusal ? lastFailure : e;
            // What the advice does when it has run out of retries must not commit the writes of the last one.
            if (restarted && !refused && place == Place.AFTER_THE_OUTERMOST) {
                restartOrRefuse(guard, place);
            }
            throw e;
        } finally {
            inMethod = false;
        }
    }

    private List<Ended> endedAt(Object guard) {
        return ended.computeIfAbsent(guard, key -> new ArrayList<>());
    }

    /** After several calls with different arguments, a restart would also undo those that nobody makes again. */
    private void restartOrRefuse(Object guard, Place place) {
        boolean mayRestart =
                !refused && place == Place.AFTER_THE_OUTERMOST && endedAt(guard).size() == 1;
        if (!mayRestart || transaction == null || !transaction.restart()) {
            refused = true;
            throw new Refusal();
        }
        restarted = true;
        ended.clear();
    }

    private record Ended(List<@Nullable Object> arguments, boolean failed) {

        /** Advice that goes on from a success with other arguments, such as the next part of a batch, repeats nothing. */
        boolean isRepeatedBy(List<@Nullable Object> next) {
            return failed || arguments.equals(next);
        }
    }

    /** Where a guard stands in a method's chain of advice. */
    enum Place {
        AFTER_THE_OUTERMOST,
        BEFORE_ANOTHER_PROXY,
        BEFORE_THE_METHOD
    }

    /** An error, so that a loop which catches exceptions ends. */
    private static final class Refusal extends Error {

        private static final long serialVersionUID = 1L;

        Refusal() {
            super("The webhook inbox refuses to call the listener again in the same transaction");
        }
    }
}
