package dev.webhookinbox.intake;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BodyBudgetTest {

    private static final int MB = 1024 * 1024;

    private final BodyBudget budget = new BodyBudget();

    @Test
    void aSmallBodyOfUnknownLengthTakesOneStepWhateverItsLimit() {
        assertThat(open(Duration.ZERO).cover(100_000, 30 * MB, false)).isTrue();

        assertThat(open(Duration.ZERO).cover(100_000, 27 * MB, true)).isTrue();
        assertThat(open(Duration.ZERO).cover(100_000, MB, true)).isFalse();
    }

    @Test
    void aBodyOfUnknownLengthMayGrowBeyondTheBudgetAndThenHoldsAllOfIt() {
        try (BodyBudget.Allowance large = open(Duration.ZERO)) {
            assertThat(large.cover(50 * MB, 50 * MB, false)).isTrue();
            assertThat(open(Duration.ZERO).reserve(MB)).isFalse();
        }
        assertThat(open(Duration.ZERO).reserve(32 * MB)).isTrue();
    }

    @Test
    void ofTwoUploadsThatEachNeedWhatTheOtherHoldsOneGivesWay() throws Exception {
        List<FutureTask<Boolean>> uploads = List.of(halfUploaded(), halfUploaded());

        uploads.forEach(upload -> new Thread(upload).start());

        assertThat(List.of(uploads.get(0).get(60, SECONDS), uploads.get(1).get(60, SECONDS)))
                .containsExactlyInAnyOrder(true, false);
    }

    private FutureTask<Boolean> halfUploaded() {
        BodyBudget.Allowance allowance = open(Duration.ofMinutes(5));
        assertThat(allowance.cover(15 * MB, 30 * MB, false)).isTrue();
        return new FutureTask<>(() -> {
            try (allowance) {
                return allowance.cover(30 * MB, 30 * MB, false);
            }
        });
    }

    private BodyBudget.Allowance open(Duration time) {
        return budget.open(Deadline.after(time));
    }
}
