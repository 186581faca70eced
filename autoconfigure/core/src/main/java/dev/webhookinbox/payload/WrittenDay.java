package dev.webhookinbox.payload;

import static java.lang.Integer.parseInt;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The date with which a text starts, as a sender wrote it.
 *
 * @param date the date
 * @param rest what follows it, with plain spaces
 */
public record WrittenDay(LocalDate date, String rest) {

    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,? ");

    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String NAME = "(?<month>\\p{L}+)\\.?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)(?![\\d:])";

    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/.年] ?(?<month>\\d\\d?)[-/.月] ?(?<day>\\d\\d?)日?");
    private static final Pattern DAY_FIRST = Pattern.compile(DAY + "\\. ?(?<month>\\d\\d?)\\. ?" + YEAR);
    private static final Pattern NAME_SECOND = Pattern.compile(DAY + "(?: of |\\.? |[-/])?" + NAME + ",?[ /-]?" + YEAR);
    private static final Pattern NAME_FIRST = Pattern.compile(NAME + "[ /-]" + DAY + "(?:, ?|[ /-])" + YEAR);

    /** With dots the day comes first. With slashes and hyphens, the order depends on the country. */
    private static final Pattern EITHER_WAY = Pattern.compile("(\\d\\d?)[-/](\\d\\d?)[-/]" + YEAR);

    /** Returns null if the text starts with no date. Throws a {@link DateTimeException} for a wrong or ambiguous one. */
    public static @Nullable WrittenDay atStartOf(String text) {
        String plain = SPACES.matcher(text).replaceAll(" ");
        Matcher weekday = WEEKDAY.matcher(plain);
        if (!weekday.lookingAt()) {
            return read(plain);
        }
        WrittenDay day = read(plain.substring(weekday.end()));
        if (day != null && !StringUtils.startsWithIgnoreCase(day.weekday().name(), weekday.group(1))) {
            throw new DateTimeException(
                    day.date() + " is a " + day.weekday().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        }
        return day;
    }

    /** Whether the text starts with a date in a spelling that does not say whether the day or the month comes first. */
    static boolean isSpeltEitherWay(String text) {
        String plain = SPACES.matcher(text).replaceAll(" ");
        Matcher weekday = WEEKDAY.matcher(plain);
        return EITHER_WAY
                .matcher(weekday.lookingAt() ? plain.substring(weekday.end()) : plain)
                .lookingAt();
    }

    private DayOfWeek weekday() {
        return date.getDayOfWeek();
    }

    private static @Nullable WrittenDay read(String text) {
        Matcher either = EITHER_WAY.matcher(text);
        if (either.lookingAt()) {
            int year = yearIn(either);
            int one = parseInt(either.group(1));
            int other = parseInt(either.group(2));
            if (one != other && Math.max(one, other) <= 12) {
                throw ambiguous("its day and month could be either way round");
            }
            return new WrittenDay(
                    LocalDate.of(year, Math.min(one, other), Math.max(one, other)), text.substring(either.end()));
        }
        return Stream.of(YEAR_FIRST, DAY_FIRST, NAME_SECOND, NAME_FIRST)
                .map(spelling -> spelling.matcher(text))
                .filter(Matcher::lookingAt)
                .findFirst()
                .map(found -> new WrittenDay(
                        LocalDate.of(yearIn(found), month(found.group("month")), parseInt(found.group("day"))),
                        text.substring(found.end())))
                .orElse(null);
    }

    private static int yearIn(Matcher found) {
        if (found.group("year").length() == 2) {
            throw ambiguous("its year has only two digits");
        }
        return parseInt(found.group("year"));
    }

    private static Month month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Month.of(parseInt(text));
        }
        return Stream.of(Month.values())
                .filter(month -> text.length() >= 3 && StringUtils.startsWithIgnoreCase(month.name(), text))
                .findFirst()
                .orElseThrow(() -> ambiguous("'" + text + "' is no English name of a month"));
    }

    private static DateTimeException ambiguous(String cause) {
        return new DateTimeException(cause + "; give the field a @JsonFormat pattern");
    }
}
