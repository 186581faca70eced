package dev.webhookinbox.listener;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.listener.method.OptionalLibrary;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.function.SingletonSupplier;

/** The user and the locale that a listener may leave on its thread, and that the next event must not find there. */
final class ThreadContext {

    private final @Nullable Users users;

    ThreadContext(ListableBeanFactory beans) {
        this.users = OptionalLibrary.SPRING_SECURITY.isPresent() ? new Users(beans) : null;
    }

    void clear() {
        if (users != null) {
            users.clear();
        }
        LocaleContextHolder.resetLocaleContext();
    }

    /** Returns a step that puts back what the thread has now, with its logging context. */
    Runnable snapshot() {
        List<Runnable> steps = users == null ? List.of() : users.snapshot();
        LocaleContext locale = LocaleContextHolder.getLocaleContext();
        Map<String, String> logContext = MDC.getCopyOfContextMap();
        return () -> {
            steps.forEach(Runnable::run);
            LocaleContextHolder.setLocaleContext(locale);
            MDC.setContextMap(requireNonNullElse(logContext, Map.of()));
        };
    }

    private static final class Users {

        private final Supplier<List<SecurityContextHolderStrategy>> beans;

        Users(ListableBeanFactory factory) {
            this.beans =
                    SingletonSupplier.of(() -> factory.getBeanProvider(SecurityContextHolderStrategy.class).stream()
                            .toList());
        }

        void clear() {
            SecurityContextHolder.clearContext();
            beans.get().forEach(SecurityContextHolderStrategy::clearContext);
        }

        List<Runnable> snapshot() {
            return Stream.concat(Stream.of(SecurityContextHolder.getContextHolderStrategy()), beans.get().stream())
                    .map(Users::snapshotOf)
                    .toList();
        }

        /** A listener usually changes the context that it finds, so the next one gets a new context. */
        private static Runnable snapshotOf(SecurityContextHolderStrategy strategy) {
            Authentication user = strategy.getContext().getAuthentication();
            return () -> {
                SecurityContext context = strategy.createEmptyContext();
                context.setAuthentication(user);
                strategy.setContext(context);
            };
        }
    }
}
