package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.webhookinbox.it.support.App;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {

    private static final Instant NEW_YEAR = Instant.parse("2026-01-01T00:00:00Z");

    @AutoClose
    static final Receiver BERLIN = new Receiver(App.with().set("webhooks.providers.booqr.time-zone=Europe/Berlin"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1767225600",
                "1767225600000",
                "1767225600000000",
                "1767225600000000000",
                "1767225600.000",
                "1.7672256E12",
                "'1767225600'",
                "'1767225600000'",
                "'2026-01-01T00:00:00Z'",
                "'2026-01-01 01:00:00'",
                "'2026-01-01T01:00:00'",
                "'2026-01-01T01:00'",
                "'2026-01-01 00:00:00 UTC'",
                "'2025-12-31 16:00:00 -0800'",
                "'2026-01-01 02:00:00+02'",
                "'2026-01-01 00:00:00.000 +0000 UTC'",
                "'2026/01/01 00:00:00 +0000'",
                "'20260101T000000Z'",
                "'2026-01-01T00:00:00,000Z'",
                "'Thu, 01 Jan 2026 00:00:00 GMT'",
                "'Thu, 1 Jan 2026 05:30:00 +0530'",
                "'Thu Jan 01 00:00:00 +0000 2026'",
                "'/Date(1767225600000+0000)/'",
                "'2026-01-01 09:00:00 Asia/Tokyo'",
                "'2026-01-01T09:00+09:00[Asia/Tokyo]'"
            })
    void everySpellingOfAnInstantBindsToIt(String spelling) {
        String json = "{'instant':@,'offset':@,'zoned':@,'date':@,'calendar':@,'timestamp':@,'list':[@]}";

        Moments moments = BERLIN.bind(json.replace("@", spelling).replace('\'', '"'), Moments.class);

        assertThat(List.of(
                        moments.instant(),
                        moments.offset().toInstant(),
                        moments.zoned().toInstant(),
                        moments.date().toInstant(),
                        moments.calendar().toInstant(),
                        moments.timestamp().toInstant(),
                        moments.list().get(0)))
                .containsOnly(NEW_YEAR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'2026-01-01 01:00:00'", "'2026-01-01T01:00:00'", "'2026-01-01T01:00:00+01:00'", "1767225600000"
            })
    void aLocalTimeIsTheProviders(String spelling) {
        String json = spelling.replace('\'', '"');

        assertThat(BERLIN.bind(json, LocalDateTime.class)).isEqualTo("2026-01-01T01:00:00");
        assertThat(BERLIN.bind(json, LocalDate.class)).isEqualTo("2026-01-01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "01/02/2026 10:00:00"       | java.time.Instant       | no time in a known spelling
            "2026-01-02 10:00:00 CST"   | java.time.Instant       | is no offset or region
            "2026-10-25 02:30:00"       | java.time.Instant       | happens twice in Europe/Berlin
            "2026-03-29T02:30:00"       | java.util.Date          | does not exist in Europe/Berlin
            "2026-02-30T10:00:00Z"      | java.util.Date          | FEBRUARY 30
            "2026-01-02"                | java.time.Instant       | has no time of day
            20260102100000              | java.time.Instant       | a date or a count
            "20260102"                  | java.util.Date          | a date or a count
            1e40                        | java.time.Instant       | too large
            "2026-01-02T10:00:00+05:00" | java.time.LocalDateTime | as it is written or in Europe/Berlin
            """)
    void anAmbiguousTimeIsDeadWithTheCause(String json, Class<?> type, String cause) {
        assertThat(BERLIN.refusal(json, type)).contains(cause);
    }

    @Test
    void theUsersOwnFormatWins() {
        Formatted formatted =
                BERLIN.bind("{\"day\":\"2026-02-01\",\"millis\":86400000,\"date\":86400000}", Formatted.class);

        assertThat(formatted.day()).isEqualTo("2026-01-02");
        assertThat(formatted.millis()).isEqualTo("1970-01-02T00:00:00Z");
        assertThat(formatted.date().toInstant()).isEqualTo("1970-01-02T00:00:00Z");
    }

    record Moments(
            Instant instant,
            OffsetDateTime offset,
            ZonedDateTime zoned,
            Date date,
            Calendar calendar,
            Timestamp timestamp,
            List<Instant> list) {}

    record Formatted(
            @JsonFormat(pattern = "uuuu-dd-MM") LocalDate day,

            @JsonFormat(without = JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
            Instant millis,

            @JsonFormat(shape = JsonFormat.Shape.NUMBER) Date date) {}
}
