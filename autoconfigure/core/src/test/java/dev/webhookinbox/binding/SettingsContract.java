package dev.webhookinbox.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import org.junit.jupiter.api.Test;

/** What an application has set on its Jackson wins. Each generation spells those settings in its own way. */
public abstract class SettingsContract {

    /** With a deserializer for local times, a format for dates, and numeric times in milliseconds. */
    protected abstract Binding withOwnTimes(DateTimeFormatter localTimes, String dates);

    /** With Jackson's own treatment of fractions and enums, each asked for explicitly. */
    protected abstract Binding withJacksonsDefaults();

    /** The first number of an array that is bound to Jackson's tree. */
    protected abstract BigDecimal firstInTree(Binding binding, String json);

    @Test
    void theApplicationsOwnSettingsAndDeserializersWin() {
        Binding own = withOwnTimes(DateTimeFormatter.ofPattern("uuuu-dd-MM HH:mm"), "yyyy-dd-MM");

        assertThat(own.bind("86400000", Instant.class)).isEqualTo("1970-01-02T00:00:00Z");
        assertThat(own.bind("\"2026-02-01\"", Date.class).toInstant()).isEqualTo("2026-01-02T00:00:00Z");
        assertThat(own.bind("\"2026-02-01 10:00\"", LocalDateTime.class)).isEqualTo("2026-01-02T10:00:00");
        assertThat(own.refusal("\"2026-01-31 10:00\"", LocalDateTime.class)).contains("2026-01-31 10:00");
    }

    @Test
    void theApplicationsExplicitSettingsWin() {
        Binding own = withJacksonsDefaults();

        assertThat(own.bind("19.99", Integer.class)).isEqualTo(19);
        assertThat(own.refusal("{\"count\":1}", ValuesContract.Flags.class)).contains("paid");
        assertThat(own.refusal("\"past_due\"", ValuesContract.Status.class)).contains("past_due");
        assertThat(own.refusal("\"paused\"", ValuesContract.Open.class)).contains("paused");
        assertThat(own.bind("1", ValuesContract.Status.class)).isEqualTo(ValuesContract.Status.PAST_DUE);
    }

    @Test
    void aTreeKeepsEveryDigit() {
        assertThat(firstInTree(Binding.byDefault(), "[1.000000000000000001]")).isEqualTo("1.000000000000000001");
    }
}
