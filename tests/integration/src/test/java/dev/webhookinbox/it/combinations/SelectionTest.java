package dev.webhookinbox.it.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SelectionTest {

    private static final List<Value> VALUES = Stream.of(Combination.class.getRecordComponents())
            .flatMap(dimension -> Stream.of(dimension.getType().getEnumConstants()))
            .map(Value.class::cast)
            .toList();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void allPairsLeavesOutOnlyThePairsThatCannotOccur(long seed) {
        List<Combination> chosen = Selection.allPairs(seed);

        List<Set<Value>> missing = new ArrayList<>();
        for (Value one : VALUES) {
            for (Value other : VALUES.subList(0, VALUES.indexOf(one))) {
                if (dimensionOf(one) != dimensionOf(other)
                        && chosen.stream().noneMatch(each -> each.values().containsAll(List.of(one, other)))) {
                    missing.add(Set.of(one, other));
                }
            }
        }
        assertThat(missing)
                .containsExactly(
                        Set.of(Database.H2, Pool.SET_ROLE), Set.of(Listener.BATCH, Scheduling.SHARED_TRANSACTION));
        assertThat(chosen).hasSizeLessThan(65);
    }

    private static Class<?> dimensionOf(Value value) {
        return ((Enum<?>) value).getDeclaringClass();
    }

    @Test
    void theSampleHasEveryValueApartFromMySqlAndMariaDb() {
        List<Value> sampled = Selection.sample(1).stream()
                .flatMap(each -> each.values().stream())
                .toList();

        assertThat(VALUES.stream().filter(value -> !sampled.contains(value)))
                .containsExactlyInAnyOrder(Database.MYSQL, Database.MARIADB);
    }

    @Test
    void theSeedDecidesTheChoice() {
        assertThat(Selection.allPairs(1)).isEqualTo(Selection.allPairs(1)).isNotEqualTo(Selection.allPairs(2));
    }

    @Test
    void aCombinationIsReadAsAFailurePrintsIt() {
        assertThat(Combination.parse("MYSQL,JPA,SET_ROLE,BATCH,TENANTS,THROWS"))
                .isEqualTo(new Combination(
                        Database.MYSQL,
                        Transactions.JPA,
                        Pool.SET_ROLE,
                        Listener.BATCH,
                        Scheduling.TENANTS,
                        Ending.THROWS));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Combination.parse("H2,JPA,SET_ROLE,BATCH,TENANTS,THROWS"))
                .withMessageContaining("no combination that can occur");
    }
}
