package dev.webhookinbox.test.internal;

import dev.webhookinbox.admin.TestAccess;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.Receipt;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.annotation.Import;
import org.springframework.util.Assert;

/**
 * The one seam between the kit and the library: all that the kit needs beyond the public API, in the JDK's types. Importing
 * this class makes it a bean, and gives each provider its throwaway key.
 */
@Import({ThrowawayKeys.class, Outcomes.class, TestAccess.class})
public final class InboxUnderTest {

    /** The header by whose value {@link #takeOutcome} finds a request. */
    public static final String MARK = Outcomes.HEADER;

    private final Providers providers;
    private final Routes routes;
    private final Clock clock;
    private final ThrowawayKeys keys;
    private final Outcomes outcomes;
    private final TestAccess store;

    InboxUnderTest(ListableBeanFactory beans, ThrowawayKeys keys, Outcomes outcomes, TestAccess store) {
        Assert.state(
                beans.getBeanNamesForType(Routes.class).length > 0,
                "@AutoConfigureWebhookTester needs a web application: use a webEnvironment other than NONE");
        this.providers = beans.getBean(Providers.class);
        this.routes = beans.getBean(Routes.class);
        this.clock = beans.getBeanProvider(Clock.class).getIfUnique(Clock::systemUTC);
        this.keys = keys;
        this.outcomes = outcomes;
        this.store = store;
    }

    /** Throws if no provider has this name. */
    public Sender senderOf(String provider) {
        Provider found = providers.find(provider);
        Assert.notNull(found, () -> "No provider '" + provider + "' is configured. There are: " + providers.names());
        return new ProviderSender(found, routes.pathOf(found), keys, clock, null);
    }

    /** What became of the request that had this mark. */
    public Observed takeOutcome(String mark) {
        Outcome outcome = outcomes.take(mark);
        return outcome == null
                ? new Observed(List.of(), false, false, false, () -> "by something other than the webhook inbox")
                : new Observed(
                        outcome.receipts().stream().map(Receipt::number).toList(),
                        outcome.kind() == Outcome.Kind.STORED,
                        outcome.kind() == Outcome.Kind.DUPLICATE,
                        outcome.kind() == Outcome.Kind.UNAUTHORIZED,
                        () -> "(" + outcome.kind() + ") " + outcome.reason().get());
    }

    /** An application that only receives runs none. */
    public boolean runsListeners() {
        return store.dispatches();
    }

    /** Whether no listener is running on these events, or is about to. */
    public boolean areAtRest(List<Long> numbers) {
        return numbers.stream().allMatch(store::isAtRest);
    }

    /** The listeners for whose open circuit breakers these events wait. Empty if a listener is running on them, or is about to. */
    public Set<String> breakersHolding(List<Long> numbers) {
        return store.breakersHolding(numbers);
    }

    /** Keeps the other application contexts in this JVM from running events, until {@link #releaseNeighbours}. */
    public void holdOffNeighbours() {
        store.holdOffNeighbours();
    }

    public void releaseNeighbours() {
        store.releaseNeighbours();
    }

    public boolean isSharedWithAnotherProcess() {
        return store.isSharedWithAnotherProcess();
    }

    /** Deletes the events that this application has stored since the last call. */
    public void deleteNewEvents() {
        store.delete(outcomes.takeStored());
    }

    /** Makes the requests that one provider would send. */
    public interface Sender {

        /** The same sender with this shared secret, or for this account. Throws if it cannot sign with that. */
        Sender withSecret(String secret);

        /** The origin is the URL at which the application is served. */
        Request sign(Unsigned webhook, Signing signing, String origin);
    }

    /** What is right or wrong about a signature. */
    public enum Signing {
        VALID,
        FORGED,
        STALE
    }

    /** A webhook as a test describes it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Unsigned(String method, @Nullable String tenant, Map<String, String> headers, byte[] body) {}

    /** A request that is ready to send. Its target is the path below the origin, with the query. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Request(String method, String target, Map<String, String> headers, byte[] body) {}

    /** A request's outcome, with the numbers of its events. The description may be costly, so it is made on demand. */
    public record Observed(
            List<Long> numbers,
            boolean stored,
            boolean duplicate,
            boolean unauthorized,
            Supplier<String> description) {}
}
