package dev.webhookinbox.queue.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneTest {

    private static final Lane HOME = Lane.of("stripe", "mailer");

    @Test
    void aTenantsLaneFitsItsColumnAndSortsWithinItsFamilyAlone() {
        Lane family = HOME.ofTenant("any").family();

        assertThat(tenants(2000)).allSatisfy(lane -> {
            assertThat(lane.name()).hasSize(11).isGreaterThan(family.name()).isLessThanOrEqualTo(family.lastName());
            assertThat(lane.family()).isEqualTo(family);
        });
        assertThat(HOME.name().compareTo(family.name()) > 0 && HOME.name().compareTo(family.lastName()) <= 0)
                .isFalse();
    }

    @Test
    void tenantsWithSimilarNamesGetDifferentLanes() {
        assertThat(tenants(10_000).stream().distinct().count()).isGreaterThan(9_950);
    }

    @Test
    void anEventWithNoTenantAndASharedLaneHaveNoFamily() {
        assertThat(HOME.ofTenant(null)).isSameAs(HOME);
        assertThat(Lane.ROUTE.ofTenant("one")).isSameAs(Lane.ROUTE);
        assertThat(List.of(HOME, Lane.ROUTE, Lane.REPLAY, Lane.SUSPECT))
                .allMatch(lane -> !lane.isOfTenants() && lane.family().equals(lane));
    }

    private static List<Lane> tenants(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> HOME.ofTenant("shop-" + n))
                .toList();
    }
}
