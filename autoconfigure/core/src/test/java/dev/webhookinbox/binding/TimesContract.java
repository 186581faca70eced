package dev.webhookinbox.binding;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How times are bound, on each generation of Jackson. */
public abstract class TimesContract {

    private static final Instant NEW_YEAR = Instant.parse("2026-01-01T00:00:00Z");

    private static final Binding BERLIN = new Binding(ZoneId.of("Europe/Berlin"), List.of());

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
                "'01.01.2026 01:00'",
                "'1.1.2026, 1:00:00'",
                "'31/12/2025 19:00:00 -05:00'",
                "'1 January 2026 00:00 UTC'",
                "'January 1, 2026 at 12:00 AM GMT'",
                "'Dec 31, 2025, 7:00:00\u202fpm America/New_York'",
                "'2025-12-31 19:00 America/New_York'",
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
            "01/02/2026 10:00:00"       | java.time.Instant       | day and month could be either way round
            "04/03/2026"                | java.time.LocalDate     | day and month could be either way round
            "4-3-2026"                  | java.util.Date          | day and month could be either way round
            "04.03.26"                  | java.time.LocalDate     | year has only two digits
            "4 Mar 26"                  | java.time.LocalDate     | year has only two digits
            "31.02.2026"                | java.time.LocalDate     | FEBRUARY 31
            "03.25.2026"                | java.time.LocalDate     | MonthOfYear
            "Monday, 4 March 2026"      | java.time.LocalDate     | is a Wednesday
            "4 Ma 2026"                 | java.time.LocalDate     | no English name of a month
            "4 March 2026"              | java.time.Instant       | has no time of day
            "4 March 2026 13:00 PM"     | java.time.Instant       | ClockHourOfAmPm
            "soon"                      | java.time.Instant       | no time in a known spelling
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
    void anAmbiguousTimeIsRejectedWithTheCause(String json, Class<?> type, String cause) {
        assertThat(BERLIN.refusal(json, type)).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "04.03.2026",
                "4.3.2026",
                "4. 3. 2026",
                "2026.03.04",
                "2026/3/4",
                "2026年3月4日",
                "4 March 2026",
                "4th March, 2026",
                "4.\u00a0March 2026",
                "04-MAR-2026",
                "Mar. 4, 2026",
                "Wednesday, March 4th, 2026",
                "Wed 4 Mar 2026"
            })
    void everySpellingOfADayBindsToIt(String spelling) {
        String json = '"' + spelling + '"';

        assertThat(BERLIN.bind(json, LocalDate.class)).isEqualTo("2026-03-04");
        assertThat(BERLIN.bind(json, Date.class).toInstant()).isEqualTo("2026-03-03T23:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"25/03/2026, 2026-03-25", "3/25/2026, 2026-03-25", "03-03-2026, 2026-03-03", "4 Sept 2026, 2026-09-04"})
    void aDayWithOneReadingBinds(String spelling, LocalDate day) {
        assertThat(BERLIN.bind('"' + spelling + '"', LocalDate.class)).isEqualTo(day);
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
