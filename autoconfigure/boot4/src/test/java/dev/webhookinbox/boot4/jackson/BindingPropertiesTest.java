package dev.webhookinbox.boot4.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.JsonBinder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import tools.jackson.databind.json.JsonMapper;

class BindingPropertiesTest {

    private static final String SEED = "20261219";
    private static final JsonBinder BINDER = new Jackson3Binder(
            JsonMapper.shared(), builder -> {}, new ForeignTypes(new DefaultListableBeanFactory(), true));

    private static <T> Optional<T> bind(String json, Class<T> type, ZoneId zone) {
        try {
            return Optional.of(type.cast(BINDER.read(json.getBytes(UTF_8), type, new JsonBinder.Origin(zone, false))));
        } catch (JsonBinder.MismatchException e) {
            return Optional.empty();
        }
    }

    /** From 1976 to 2255, where a count has one reading. */
    @Property(seed = SEED, tries = 300)
    void anInstantBindsToItselfInEverySpellingAndUnit(
            @ForAll @LongRange(min = 200_000_000L, max = 9_000_000_000L) long seconds,
            @ForAll @IntRange(max = 999) int millis,
            @ForAll @IntRange(min = -48, max = 56) int quarterHours) {
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(quarterHours * 900);
        Instant whole = Instant.ofEpochSecond(seconds);
        Instant fine = whole.plusMillis(millis);
        long count = fine.toEpochMilli();

        Stream.of(BigDecimal.valueOf(count, 3).toPlainString(), "" + count, count + "000", count + "000000")
                .forEach(number -> {
                    assertBinds(number, fine, offset);
                    assertBinds('"' + number + '"', fine, offset);
                });
        assertBinds("" + seconds, whole, offset);
        assertBinds("\"/Date(" + count + ")/\"", fine, offset);
        Stream.of(
                        "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
                        "uuuu-MM-dd'T'HH:mm:ss.SSSSSSxx",
                        "uuuu-MM-dd HH:mm:ss.SSS xx",
                        "uuuu-MM-dd HH:mm:ss,SSS",
                        "uuuu-MM-dd'T'HH:mm:ss.SSS",
                        "uuuu/MM/dd HH:mm:ss.SSS xx",
                        "uuuuMMdd'T'HHmmss.SSSX")
                .forEach(pattern -> assertBinds(written(fine, offset, pattern), fine, offset));
        Stream.of("uuuu-MM-dd HH:mm:ss", "EEE, d MMM uuuu HH:mm:ss xx", "EEE MMM dd HH:mm:ss xx uuuu")
                .forEach(pattern -> assertBinds(written(whole, offset, pattern), whole, offset));
        assertBinds(written(whole, ZoneOffset.UTC, "uuuu-MM-dd HH:mm:ss 'UTC'"), whole, offset);
    }

    private static String written(Instant time, ZoneOffset offset, String pattern) {
        return '"' + DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time.atOffset(offset)) + '"';
    }

    private static void assertBinds(String json, Instant expected, ZoneId zone) {
        assertThat(List.of(
                        bind(json, Instant.class, zone),
                        bind(json, OffsetDateTime.class, zone).map(OffsetDateTime::toInstant),
                        bind(json, ZonedDateTime.class, zone).map(ZonedDateTime::toInstant),
                        bind(json, Date.class, zone).map(Date::toInstant)))
                .as(json)
                .containsOnly(Optional.of(expected));
    }

    @Provide
    Arbitrary<BigDecimal> numbers() {
        Arbitrary<BigInteger> digits = Arbitraries.integers()
                .between(0, 70)
                .flatMap(bits -> Arbitraries.integers()
                        .between(-3, 3)
                        .flatMap(near -> Arbitraries.of(1, -1)
                                .map(sign -> BigInteger.ONE
                                        .shiftLeft(bits)
                                        .add(BigInteger.valueOf(near))
                                        .multiply(BigInteger.valueOf(sign)))));
        return digits.flatMap(unscaled -> Arbitraries.of(
                new BigDecimal(unscaled),
                new BigDecimal(unscaled).setScale(2),
                new BigDecimal(unscaled, 2),
                new BigDecimal(unscaled, 18),
                new BigDecimal(unscaled, -1)));
    }

    @Property(seed = SEED, tries = 1500)
    void aNumberBindsExactlyOrNotAtAll(@ForAll("numbers") BigDecimal number, @ForAll boolean quoted) {
        String json = quoted ? '"' + number.toString() + '"' : number.toString();
        boolean whole = number.remainder(BigDecimal.ONE).signum() == 0;

        Map.of(Byte.class, 7, Short.class, 15, Integer.class, 31, Long.class, 63, BigInteger.class, 99)
                .forEach((type, bits) -> {
                    Optional<BigDecimal> bound =
                            bind(json, type, ZoneOffset.UTC).map(value -> new BigDecimal(value.toString()));
                    bound.ifPresent(value ->
                            assertThat(value).as("%s as %s", json, type).isEqualByComparingTo(number));
                    if (!quoted) {
                        assertThat(bound.isPresent())
                                .as("%s as %s", json, type)
                                .isEqualTo(whole && number.toBigInteger().bitLength() <= bits);
                    }
                });
        assertThat(bind(json, BigDecimal.class, ZoneOffset.UTC)).contains(number);
        if (!quoted) {
            assertSameDigits(
                    bind(json, Object.class, ZoneOffset.UTC)
                            .map(Number.class::cast)
                            .orElseThrow(),
                    number);
        }
        if (whole) {
            bind(json, Double.class, ZoneOffset.UTC).ifPresent(value -> assertSameDigits(value, number));
            bind(json, Float.class, ZoneOffset.UTC).ifPresent(value -> assertSameDigits(value, number));
        }
        bind("[" + json + "]", long[].class, ZoneOffset.UTC).ifPresent(values -> assertSameDigits(values[0], number));
    }

    /** A binary value is compared as it is printed with as many digits as the sender wrote. */
    private static void assertSameDigits(Number bound, BigDecimal number) {
        BigDecimal value = bound instanceof Double || bound instanceof Float
                ? new BigDecimal(bound.doubleValue())
                        .round(new MathContext(number.stripTrailingZeros().precision()))
                : new BigDecimal(bound.toString());
        assertThat(value).as("%s as %s", number, bound.getClass()).isEqualByComparingTo(number);
    }
}
