package dev.webhookinbox.queue.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LaneRotationTest {

    private static final long MILLI = 1_000_000;
    private static final int MB = 1024 * 1024;
    private static final Lane A = Lane.of("stripe", "a");
    private static final Lane B = Lane.of("stripe", "b");
    private static final Lane C = Lane.of("stripe", "c");
    private static final Lane A_OF_GITHUB = Lane.of("github", "a");

    private final FakeListeners listeners = new FakeListeners();
    private final FakeListeners.Spec a = listeners.add("a");
    private long now;
    private long events;
    private int workersWoken;
    private int pollersWoken;
    private CircuitBreakers breakers;
    private LaneRotation rotation = rotation(8, 4);

    @Nested
    class Fairness {

        @Test
        void lanesStartInTurnHoweverLongTheirBacklogs() {
            rotation = rotation(1, 1);
            add(A, 10);
            add(A_OF_GITHUB, 2);

            List<Lane> order = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                List<Job> call = rotation.start();
                order.add(laneOf(call));
                finish(call);
            }

            assertThat(order).containsExactly(A, A_OF_GITHUB, A, A_OF_GITHUB, A, A);
        }

        @Test
        void theLaneWithTheFewestCallsGoesFirst() {
            add(A, 5);
            rotation.start();
            rotation.start();
            add(A_OF_GITHUB, 5);

            assertThat(startAll()).startsWith(A_OF_GITHUB, A_OF_GITHUB, A);
        }

        @Test
        void aBusyListenerLeavesAQuarterOfTheSlotsToTheOthers() {
            listeners.add("b");
            add(A, 20);
            assertThat(startAll()).hasSize(6);

            add(B, 20);
            assertThat(startAll()).containsExactly(B);
        }

        @Test
        void lanesClaimInTurn() {
            rotation.due(A, 0);
            rotation.due(A_OF_GITHUB, 0);
            assertThat(rotation.beginClaim().lane()).isEqualTo(A);
            rotation.due(A, 0);

            assertThat(rotation.beginClaim().lane()).isEqualTo(A_OF_GITHUB);
        }

        @Test
        void aListenerThatWaitsForTheSlotsOfOthersIsReported() {
            listeners.add("b");
            rotation = rotation(1, 1);
            add(A, 2);
            rotation.start();
            add(B, 1);

            pass(999);
            assertThat(rotation.starvedFor(Duration.ofSeconds(1))).isEmpty();
            pass(1);
            assertThat(rotation.starvedFor(Duration.ofSeconds(1))).containsExactly("b");
        }
    }

    @Nested
    class Concurrency {

        @Test
        void anOnlyListenerGetsEverySlotAndNoMore() {
            add(A, 10);
            add(A_OF_GITHUB, 10);

            assertThat(startAll()).hasSize(8);
        }

        @Test
        void aListenersOwnLimitHoldsAcrossItsLanes() {
            a.concurrency(3);
            add(A, 10);
            add(A_OF_GITHUB, 10);

            assertThat(startAll()).hasSize(3);
        }

        @Test
        void transactionalCallsStayWithinTheirShareWhileOthersGoOn() {
            a.transactional(true);
            listeners.add("b").transactional(true);
            listeners.add("c");
            add(A, 10);
            assertThat(startAll()).hasSize(3);
            add(B, 10);
            assertThat(startAll()).containsExactly(B);

            add(C, 10);
            assertThat(startAll()).containsExactly(C, C);
        }

        @Test
        void replaysRunOneAtATime() {
            hand(List.of(job(Lane.REPLAY, "a", 1), job(Lane.REPLAY, "a", 1)));

            assertThat(startAll()).hasSize(1);
        }
    }

    @Nested
    class Rate {

        @Test
        void callsAreSpacedEvenlyAndAnIdleTimeEarnsNoBurst() {
            a.interval(100);
            add(A, 5);
            assertThat(startAll()).hasSize(1);

            pass(99);
            assertThat(startAll()).isEmpty();
            assertThat(rotation.nanosUntilARateAllows()).isEqualTo(MILLI);
            pass(1);
            assertThat(startAll()).hasSize(1);
            pass(10_000);
            assertThat(startAll()).hasSize(1);
        }

        @Test
        void aJobThatNeverReachedItsListenerDoesNotCount() {
            a.interval(100);
            add(A, 3);

            rotation.finish(rotation.start(), 0, List.of());

            assertThat(startAll()).hasSize(1);
        }

        @Test
        void aJobThatNeverReachedItsListenerDoesNotGiveAwayALaterCallsInterval() {
            a.interval(100);
            add(A, 3);
            List<Job> skipped = rotation.start();
            pass(100);
            assertThat(startAll()).hasSize(1);

            rotation.finish(skipped, 0, List.of());

            assertThat(startAll()).isEmpty();
        }

        @Test
        void aWorkerIsWokenToWaitForTheRate() {
            a.interval(100);
            add(A, 1);
            rotation.start();
            workersWoken = 0;

            add(A, 1);

            assertThat(workersWoken).isOne();
        }
    }

    @Nested
    class Bytes {

        @Test
        void runningBodiesStayWithin32Megabytes() {
            addSized(A, 16 * MB, 16 * MB, 9000);
            List<Job> first = rotation.start();
            assertThat(startAll()).hasSize(1);

            finish(first);
            assertThat(startAll()).hasSize(1);
        }

        @Test
        void aBatchEndsBeforeABodyThatDoesNotFit() {
            a.batch(true);
            addSized(A_OF_GITHUB, 20 * MB);
            rotation.start();
            addSized(A, 1, 9000, 20 * MB);

            assertThat(rotation.start()).hasSize(2);
            assertThat(rotation.start()).isNull();
        }

        @Test
        void aLargeBodyIsNotOvertakenForEverBySmallerOnes() {
            addSized(A, 5 * MB, 5 * MB, 5 * MB);
            addSized(A_OF_GITHUB, 30 * MB);
            List<Job> first = rotation.start();
            assertThat(startAll()).isEmpty();

            finish(first);

            assertThat(startAll()).containsExactly(A_OF_GITHUB);
        }

        @Test
        void aLargeBodyThatWaitsForAHangingCallHoldsOthersUpForFiveSeconds() {
            addSized(A, 5 * MB, 5 * MB, 5 * MB);
            addSized(A_OF_GITHUB, 30 * MB);
            rotation.start();
            assertThat(startAll()).isEmpty();

            pass(5000);
            rotation.removeSurplus();

            assertThat(startAll()).containsExactly(A, A);
        }

        @Test
        void aSlowCallThatLeavesRoomDoesNotStopMemoryFromBeingKept() {
            addSized(A, 100_000);
            rotation.start();
            pass(6000);
            addSized(A, Stream.generate(() -> 10 * MB).limit(20).toArray(Integer[]::new));
            Deque<List<Job>> running = new ArrayDeque<>(List.of(rotation.start(), rotation.start()));
            addSized(A_OF_GITHUB, 25 * MB);

            for (int ended = 0; ended < 5 && !laneOf(running.getFirst()).equals(A_OF_GITHUB); ended++) {
                finish(running.removeFirst());
                Stream.generate(rotation::start).takeWhile(Objects::nonNull).forEach(running::add);
            }

            assertThat(laneOf(running.getFirst())).isEqualTo(A_OF_GITHUB);
        }

        @Test
        void noMemoryIsKeptForAPausedJob() {
            addSized(A, 5 * MB, 5 * MB);
            addSized(A_OF_GITHUB, 30 * MB);
            rotation.start();
            assertThat(startAll()).isEmpty();

            rotation.setPaused(Set.of(WebhookScope.provider("github")));
            rotation.removeSurplus();

            assertThat(startAll()).containsExactly(A);
        }

        @Test
        void aLargerBodyRunsWithOnlySmallOnesBesideIt() {
            addSized(A, 45 * MB, 9000);
            addSized(A_OF_GITHUB, EventRef.PREFETCH_SIZE);

            assertThat(startAll()).containsExactly(A, A_OF_GITHUB);
        }
    }

    @Nested
    class Batches {

        @Test
        void aBatchTakesWhatIsWaitingInOrderUpToItsSize() {
            a.batch(true);
            List<Job> jobs = add(A, 13);

            assertThat(rotation.start()).isEqualTo(jobs.subList(0, 10));
            assertThat(rotation.start()).isEqualTo(jobs.subList(10, 13));
        }

        @Test
        void aBatchEndsOnceItHasAMegabyte() {
            a.batch(true);
            addSized(A, MB / 2, MB / 2, 1);

            assertThat(rotation.start()).hasSize(2);
        }

        @Test
        void aHundredJobsAreRoutedAtOnce() {
            hand(Stream.generate(() -> job(Lane.ROUTE, Job.UNROUTED, 1))
                    .limit(101)
                    .toList());

            assertThat(rotation.start()).hasSize(100);
        }
    }

    @Nested
    class Pauses {

        @Test
        void aPausedLaneNeitherStartsNorClaimsUntilItIsResumed() {
            add(A, 1);
            add(A_OF_GITHUB, 1);
            rotation.due(A, 0);
            rotation.setPaused(Set.of(WebhookScope.provider("stripe")));
            assertThat(startAll()).containsExactly(A_OF_GITHUB);
            assertThat(rotation.beginClaim()).isNull();
            assertThat(rotation.reserve(A_OF_GITHUB)).isFalse();
            workersWoken = 0;

            rotation.setPaused(Set.of());

            assertThat(workersWoken).isOne();
            assertThat(startAll()).containsExactly(A);
            assertThat(rotation.beginClaim()).isNotNull();
        }

        @Test
        void pausedJobsAreGivenBackOnce() {
            listeners.add("b");
            List<Job> jobs = add(A, 2);
            add(B, 1);
            rotation.setPaused(Set.of(WebhookScope.listener("a")));

            assertThat(rotation.removeSurplus()).isEqualTo(jobs);
            assertThat(rotation.removeSurplus()).isEmpty();
        }

        @Test
        void aWorkerIsWokenForTheReplayThatWaitedBehindAPausedOne() {
            listeners.add("b");
            hand(List.of(job(Lane.REPLAY, "a", 1), job(Lane.REPLAY, "b", 1)));
            rotation.setPaused(Set.of(WebhookScope.listener("a")));
            workersWoken = 0;

            rotation.removeSurplus();

            assertThat(workersWoken).isOne();
        }

        @Test
        void anythingMayBePausedUntilTheFirstPoll() {
            Job job = job(A, "a", 1);
            assertThat(rotation.mayBePaused(job)).isTrue();

            rotation.setPaused(Set.of());
            assertThat(rotation.mayBePaused(job)).isFalse();
        }
    }

    @Nested
    class Claims {

        @Test
        void aListenerOfUnknownSpeedClaimsOnlyForItsSlots() {
            assertThat(claimLimit()).isEqualTo(8);
            assertThat(rotation.claimAheadForKey(A)).isOne();
        }

        @Test
        void aTenthOfASecondOfWorkIsClaimedAhead() {
            runOne(10 * MILLI);

            assertThat(claimLimit()).isEqualTo(8 + 80);
            assertThat(rotation.claimAheadForKey(A)).isEqualTo(10);
        }

        @Test
        void theFastestListenerClaimsAtMost512Ahead() {
            runOne(1);

            assertThat(claimLimit()).isEqualTo(8 + 512);
        }

        @Test
        void aRateLimitMakesAFastListenerClaimAsASlowOne() {
            a.interval(50);
            runOne(1);

            assertThat(claimLimit()).isEqualTo(8 + 2);
        }

        @Test
        void aLaneClaimsAgainOnceHalfOfItIsFree() {
            add(A, 5);
            rotation.due(A, 0);
            assertThat(rotation.beginClaim()).isNull();
            pollersWoken = 0;

            rotation.finish(rotation.start(), 0, List.of());

            assertThat(pollersWoken).isOne();
            assertThat(rotation.beginClaim().limit()).isEqualTo(4);
        }

        @Test
        void aFullClaimIsFollowedByAnotherAndAShortOneIsNot() {
            a.concurrency(1);
            rotation.due(A, 0);
            Job job = job(A, "a", 1);
            rotation.endClaim(rotation.beginClaim(), List.of(job), List.of(job));
            finish(rotation.start());

            rotation.endClaim(rotation.beginClaim(), List.of(), List.of());

            assertThat(rotation.beginClaim()).isNull();
        }

        @Test
        void aRetryIsClaimedWhenItFallsDue() {
            rotation.due(A, 300_000);
            assertThat(rotation.beginClaim()).isNull();
            assertThat(rotation.nanosUntilAClaimIsDue()).isEqualTo(300 * MILLI);

            pass(300);
            assertThat(rotation.beginClaim().timerExpired()).isTrue();
        }

        @Test
        void aNewJobDoesNotOvertakeABacklog() {
            rotation.due(A, 0);
            assertThat(rotation.reserve(A)).isFalse();
            ClaimRequest request = rotation.beginClaim();
            assertThat(rotation.reserve(A)).isFalse();

            rotation.endClaim(request, List.of(), List.of());
            assertThat(rotation.reserve(A)).isTrue();
        }

        @Test
        void aListenerThatTurnsSlowGivesBackWhatItClaimedAhead() {
            a.concurrency(2);
            runOne(MILLI);
            List<Job> jobs = add(A, 10);
            startAll();

            pass(4999);
            assertThat(rotation.removeSurplus()).isEmpty();
            pass(1);
            assertThat(rotation.removeSurplus()).containsExactlyInAnyOrderElementsOf(jobs.subList(4, 10));
            rotation.due(A, 0);
            assertThat(rotation.beginClaim()).isNull();
        }

        private void runOne(long nanos) {
            add(A, 1);
            rotation.finish(rotation.start(), nanos, List.of());
        }

        private int claimLimit() {
            rotation.due(A, 0);
            return rotation.beginClaim().limit();
        }
    }

    @Nested
    class BeginningAndClosing {

        @Test
        void noNewJobIsTakenBeforeTheApplicationIsReady() {
            rotation = unready(8, 4);
            pollersWoken = 0;
            assertThat(rotation.reserve(A)).isFalse();

            rotation.begin();

            assertThat(pollersWoken).isOne();
            assertThat(rotation.reserve(A)).isTrue();
        }

        @Test
        void closingReturnsWhatHasNotStartedAndTakesNothingMore() {
            List<Job> jobs = add(A, 3);
            List<Job> running = rotation.start();
            rotation.reserve(A);
            rotation.due(A_OF_GITHUB, 0);
            ClaimRequest request = rotation.beginClaim();

            assertThat(rotation.close()).isEqualTo(jobs.subList(1, 3));

            Job late = job(A, "a", 1);
            assertThat(rotation.reserve(A)).isFalse();
            assertThat(rotation.endReservations(List.of(A), List.of(late))).isFalse();
            assertThat(rotation.endClaim(request, List.of(late), List.of(late))).isFalse();
            assertThat(rotation.isIdle()).isFalse();
            assertThat(rotation.finish(running, MILLI, List.of(late))).isFalse();
            assertThat(rotation.isIdle()).isTrue();
            assertThat(rotation.start()).isNull();
        }
    }

    @Nested
    class Tenants {

        private final Lane noisy = A.ofTenant("noisy");

        @Test
        void aFullClaimIsFollowedByOneBehindItsLastTenantAndThenByOneFromTheStart() {
            rotation.due(noisy, 0);

            ClaimRequest first = rotation.beginClaim();
            List<Job> rows = Stream.generate(() -> job(noisy, "a", 1))
                    .limit(first.limit())
                    .toList();
            rotation.endClaim(first, rows, List.of());
            ClaimRequest second = rotation.beginClaim();
            rotation.endClaim(second, List.of(), List.of());
            ClaimRequest third = rotation.beginClaim();
            rotation.endClaim(third, List.of(), List.of());

            assertThat(List.of(first, second, third))
                    .allMatch(request -> request.lane().equals(noisy.family()))
                    .extracting(ClaimRequest::after)
                    .containsExactly(null, noisy, null);
            assertThat(rotation.beginClaim()).isNull();
        }

        @Test
        void manyTenantsShareOneClaim() {
            Stream.iterate(0, n -> n + 1).limit(10_000).forEach(n -> rotation.due(A.ofTenant("t" + n), 0));

            rotation.endClaim(rotation.beginClaim(), List.of(), List.of());

            assertThat(rotation.beginClaim()).isNull();
        }
    }

    @Nested
    class AnOpenBreaker {

        @BeforeEach
        void open() {
            a.breaker(1, Duration.ofSeconds(30));
            listeners.add("b");
            rotation = rotation(8, 4);
            breakers.failed(job(A, "a", 1), new IllegalStateException("down"));
        }

        @Test
        void stopsItsListenersClaimsAndNoOthers() {
            List.of(A, A.ofTenant("one"), B, Lane.REPLAY).forEach(lane -> rotation.due(lane, 0));

            assertThat(Stream.generate(rotation::beginClaim).takeWhile(Objects::nonNull))
                    .extracting(ClaimRequest::lane, ClaimRequest::except)
                    .containsExactly(tuple(B, List.of()), tuple(Lane.REPLAY, List.of("a")));
            assertThat(rotation.reserve(A_OF_GITHUB)).isFalse();
        }

        @Test
        void givesBackWhatWasClaimedAndStartsOnlyTheProbe() {
            List<Job> claimed = add(A, 3);
            assertThat(rotation.start()).isNull();
            assertThat(rotation.removeSurplus()).isEqualTo(claimed);

            breakers.all().get(0).probe(add(A, 2).get(0).number());

            assertThat(startAll()).containsExactly(A);
        }
    }

    private LaneRotation unready(int concurrency, int transactional) {
        QueueSettings settings = listeners.settings(concurrency, transactional, 10);
        breakers = new CircuitBreakers(List.of("a", "b"), settings, () -> now);
        return new LaneRotation(
                settings, listeners, breakers, () -> now, () -> now / 1000, () -> workersWoken++, () -> pollersWoken++);
    }

    private LaneRotation rotation(int concurrency, int transactional) {
        LaneRotation ready = unready(concurrency, transactional);
        ready.begin();
        return ready;
    }

    private void pass(long millis) {
        now += millis * MILLI;
    }

    private Job job(Lane lane, String listener, int size) {
        EventRef event = new EventRef(++events, lane.isShared() ? "stripe" : lane.provider(), size, 0, null);
        return new Job(event, listener, JobState.CLAIMED, lane, 0, 1, 1, 0, 0, null);
    }

    private List<Job> add(Lane lane, int count) {
        return hand(Stream.generate(() -> job(lane, lane.listener(), 1))
                .limit(count)
                .toList());
    }

    private void addSized(Lane lane, Integer... sizes) {
        hand(Stream.of(sizes).map(size -> job(lane, lane.listener(), size)).toList());
    }

    private List<Job> hand(List<Job> jobs) {
        assertThat(rotation.endReservations(List.of(), jobs)).isTrue();
        return jobs;
    }

    /** Starts all that may start, and returns the lane of each call. */
    private List<Lane> startAll() {
        return Stream.generate(rotation::start)
                .takeWhile(Objects::nonNull)
                .map(LaneRotationTest::laneOf)
                .toList();
    }

    private void finish(List<Job> call) {
        rotation.finish(call, MILLI, List.of());
    }

    private static Lane laneOf(List<Job> call) {
        return call.get(0).lane();
    }
}
