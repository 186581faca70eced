package dev.webhookinbox.intake;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Threads;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two questions of a verification that may block. They are asked on other threads, so a request can give up. */
final class BlockingChecks implements AutoCloseable {

    static final Pattern TENANT = Pattern.compile("[A-Za-z0-9._~@:+-]{1,128}");
    private static final int THREADS = 32;
    private static final int MAX_WAITING = 1024;

    private final @Nullable WebhookSecretResolver resolver;
    private final NonceRepository nonces;
    private final ThreadPoolExecutor executor = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(MAX_WAITING),
            Threads.daemons("webhook-lookup"));

    BlockingChecks(@Nullable WebhookSecretResolver resolver, NonceRepository nonces) {
        this.resolver = resolver;
        this.nonces = nonces;
        executor.allowCoreThreadTimeOut(true);
    }

    /** A tenant's secrets; none if it is unknown. */
    List<String> secrets(Provider provider, String tenant, Deadline deadline) throws UnavailableException {
        WebhookSecretResolver known = resolver;
        if (known == null || !TENANT.matcher(tenant).matches()) {
            return List.of();
        }
        return ask(
                "the WebhookSecretResolver",
                deadline,
                () -> provider.secrets()
                        .ofTenant(tenant, requireNonNullElse(known.secrets(provider.name(), tenant), List.of())));
    }

    /** A signature that does not cover its events may vouch only for those that it first came with. For others, none are returned. */
    List<NewEvent> vouchedFor(Verdict.Nonce nonce, Provider provider, List<NewEvent> events, Deadline deadline)
            throws UnavailableException {
        // The timestamp may be a whole tolerance ahead, and is then good for two.
        Duration validity = nonce.tolerance().multipliedBy(2);
        return ask("the check of the signature's nonce", deadline, () -> {
            NewEvent first = nonces.vouchedFor(nonce.value(), events.get(0), validity);
            if (first == null
                    || (provider.events().splits() && !nonces.vouchesForAll(nonce.value(), events, validity))) {
                return List.of();
            }
            return Stream.concat(Stream.of(first), events.stream().skip(1)).toList();
        });
    }

    private <T> T ask(String activity, Deadline deadline, Callable<T> question) throws UnavailableException {
        FutureTask<T> answer = new FutureTask<>(question);
        try {
            executor.execute(answer);
            return deadline.await(answer, activity);
        } catch (RejectedExecutionException e) {
            throw new UnavailableException("too many requests are waiting for " + activity, null);
        } finally {
            if (answer.cancel(false)) {
                executor.remove(answer);
            }
        }
    }

    @Override
    public void close() {
        executor.shutdown();
    }
}
