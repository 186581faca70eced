package dev.webhookinbox.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class LimitsTest {

    @Test
    void aPresetLowersTheTimeoutAndRaisesOnlyTheDefaultSize() {
        Providers defaults =
                Configured.with("slack.secret=s", "github.secret=s").providers();
        Provider chosen = Configured.with("github.secret=s")
                .set("webhooks.max-body-size=1MB")
                .provider();

        assertThat(defaults.find("slack").limits())
                .isEqualTo(new Limits(DataSize.ofMegabytes(5), Duration.ofMillis(2400)));
        assertThat(defaults.find("github").limits())
                .isEqualTo(new Limits(DataSize.ofMegabytes(25), Duration.ofSeconds(4)));
        assertThat(chosen.limits().maxBodySize()).isEqualTo(DataSize.ofMegabytes(1));
    }
}
