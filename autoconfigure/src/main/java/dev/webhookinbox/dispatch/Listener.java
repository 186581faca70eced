package dev.webhookinbox.dispatch;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.support.Names;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;

/**
 * A {@link WebhookListener} method, ready to call.
 *
 * @param id the name under which its progress is stored
 * @param types the types that it handles
 * @param providers the canonical names of the providers that it listens to; empty for all
 * @param transactional whether it runs in a transaction with its completion
 * @param bean the bean, with its advice
 * @param method the method as the bean exposes it
 * @param arguments how its arguments are made
 */
record Listener(
        String id,
        List<TypePattern> types,
        Set<String> providers,
        boolean transactional,
        Object bean,
        Method method,
        Arguments arguments) {

    boolean handles(String provider, String type) {
        return (providers.isEmpty() || providers.contains(Names.canonical(provider)))
                && types.stream().anyMatch(pattern -> pattern.matches(type));
    }

    /** Anything that the method throws comes out as the cause of a {@link Failure}. */
    void invoke(List<InboxEvent> events) {
        try {
            method.invoke(bean, arguments.of(events));
        } catch (InvocationTargetException e) {
            throw new Failure(e.getTargetException());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot call " + method, e);
        } finally {
            // A flag that the listener left set would break this thread's next database call.
            Thread.interrupted();
        }
    }

    /** Carries checked exceptions and errors alike through a transaction callback. */
    static final class Failure extends RuntimeException {

        private static final long serialVersionUID = 1L;

        Failure(Throwable cause) {
            super(null, cause, false, false);
        }

        static Throwable unwrap(Throwable thrown) {
            return thrown instanceof Failure ? requireNonNull(thrown.getCause()) : thrown;
        }
    }
}
