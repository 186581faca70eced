package dev.webhookinbox.payload;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {

    @ParameterizedTest
    @ValueSource(strings = {"03/13/2026 00:10", "13-03-2026 00:10", "03/03/2026 00:10", "Fri, 3/13/2026 00:10"})
    void aSpellingThatIsAmbiguousOnOtherDaysIsNeverAnEventsTime(String text) {
        assertThat(Times.parse(text, UTC)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026/03/12 00:10", "12.03.2026 00:10", "Thu, 12-Mar-2026 00:10", "Mar/12/2026 00:10"})
    void aSpellingWithOneOrderIsRead(String text) {
        assertThat(Times.parse(text, UTC)).isEqualTo("2026-03-12T00:10:00Z");
    }
}
