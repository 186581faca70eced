package dev.webhookinbox.it.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.it.support.App;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.retry.annotation.Backoff;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.util.ClassUtils;

/** The kind of listener. Each only makes a {@link Call}. */
enum Listener implements Value {
    SINGLE,

    BATCH {
        @Override
        public List<Class<?>> beans() {
            return List.of(Batch.class);
        }

        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set("webhooks.dispatch.batch-size=3");
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.calls().all()).anyMatch(call -> call.eventIds().size() > 1, "had several events");
        }
    },

    ORDERED {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set("webhooks.providers.booqr.ordering.key={/key}");
        }

        @Override
        boolean isOrdered() {
            return true;
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.db().count("webhook_job where ordering_key is not null"))
                    .isEqualTo(Trial.EVENTS);
        }
    },

    SUSPEND {
        /** By its name, so that the Java sources compile without the Kotlin ones. */
        @Override
        public List<Class<?>> beans() {
            return List.of(ClassUtils.resolveClassName(Listener.class.getPackageName() + ".Suspending", null));
        }
    },

    INTERCEPTED {
        @Override
        public List<Class<?>> beans() {
            return List.of(Single.class, Swallowing.class);
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.instance().bean(Swallowing.class).intercepted).isNotEmpty();
        }
    },

    /** Under Spring Framework's retry advice. */
    RETRYABLE {
        @Override
        public List<Class<?>> beans() {
            return List.of(Resilient.class);
        }

        @Override
        public void confirm(Trial trial) {
            confirmRetries(trial);
        }
    },

    /** Under the advice of the Spring Retry library. */
    SPRING_RETRY {
        @Override
        public List<Class<?>> beans() {
            return List.of(Retried.class);
        }

        @Override
        public void confirm(Trial trial) {
            confirmRetries(trial);
        }
    };

    @Override
    public List<Class<?>> beans() {
        return List.of(Single.class);
    }

    /** The prefix of its own settings. */
    String settings() {
        return "webhooks.listeners[" + beans().get(0).getName() + "#on].";
    }

    boolean isOrdered() {
        return false;
    }

    private static void confirmRetries(Trial trial) {
        List<Call> calls = trial.calls().all();
        assertThat(calls)
                .anyMatch(
                        call -> call.hasStumbled() && calls.stream().anyMatch(next -> next.repeats(call)),
                        "was repeated by the advice");
    }

    /** What the listeners' beans share. */
    abstract static class Bean {

        @Autowired
        private Trial trial;

        @Autowired
        private Writer writer;

        Call begin(List<? extends WebhookEvent> events) {
            return trial.calls().begin(List.copyOf(events), writer);
        }
    }

    static class Single extends Bean {

        @WebhookListener("*")
        void on(WebhookEvent event) {
            begin(List.of(event)).proceed().finish();
        }
    }

    static class Batch extends Bean {

        @WebhookListener("*")
        void on(List<WebhookEvent> events) {
            begin(events).proceed().finish();
        }
    }

    @EnableResilientMethods
    static class Resilient extends Bean {

        @WebhookListener("*")
        @Retryable(maxRetries = 1, delay = 1)
        public void on(WebhookEvent event) {
            begin(List.of(event)).stumble().proceed().finish();
        }
    }

    @EnableRetry
    static class Retried extends Bean {

        @WebhookListener("*")
        @org.springframework.retry.annotation.Retryable(maxAttempts = 2, backoff = @Backoff(delay = 1))
        public void on(WebhookEvent event) {
            begin(List.of(event)).stumble().proceed().finish();
        }
    }

    /** It hides every failure, which must not turn one into a success. */
    static class Swallowing implements WebhookInterceptor {

        final Set<String> intercepted = ConcurrentHashMap.newKeySet();

        @Override
        public void intercept(WebhookEvent event, Runnable call) {
            intercepted.add(event.id());
            try {
                call.run();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(Swallowing.class).debug("Hiding a failure", e);
            }
        }
    }
}
