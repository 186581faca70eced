package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.jdbc.Micros;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PayloadPropertiesTest {

    private static final String SEED = "20260216";

    @Provide
    Arbitrary<Object> values() {
        Arbitrary<String> names = Arbitraries.of("a", "b", "0", "a/b", "~", "é😀", "\"\\");
        return Arbitraries.recursive(
                () -> Arbitraries.<Object>oneOf(names, Arbitraries.integers(), Arbitraries.of(true, false, 1.5)),
                inner -> Arbitraries.<Object>oneOf(
                        inner.list().ofMaxSize(3),
                        Arbitraries.maps(names, inner).ofMaxSize(3)),
                1,
                4);
    }

    @Property(seed = SEED, tries = 500)
    void everyByteRangeHoldsWhatJacksonsTreeHoldsThere(
            @ForAll("values") Object value, @ForAll boolean pretty, @ForAll boolean mark) {
        JsonNode tree = JsonMapper.shared().valueToTree(value);
        byte[] body = ((mark ? "\uFEFF" : "") + (pretty ? tree.toPrettyString() : tree.toString())).getBytes(UTF_8);

        assertSame(Payload.of(body, Headers.parse(null)), JsonPointer.empty(), tree);
    }

    private static void assertSame(Payload payload, JsonPointer pointer, JsonNode expected) {
        assertThat(JsonMapper.shared().readTree(payload.at(pointer).bytes())).isEqualTo(expected);
        assertThat(payload.at(pointer).text()).isEqualTo(expected.isContainer() ? null : expected.asString());
        assertThat(payload.at(pointer.appendProperty("absent"))).isNull();
        expected.forEachEntry((name, child) -> assertSame(payload, pointer.appendProperty(name), child));
        for (int i = 0; expected.isArray() && i < expected.size(); i++) {
            assertSame(payload, pointer.appendIndex(i), expected.get(i));
        }
    }

    @Property(seed = SEED)
    void aTimeReadsTheSameInEveryUnitAndOffset(
            @ForAll @LongRange(min = 200_000_000_000L, max = 9_000_000_000_000L) long millis,
            @ForAll @IntRange(min = -48, max = 56) int quarterHours) {
        Instant time = Instant.ofEpochMilli(millis);
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(quarterHours * 900);
        OffsetDateTime local = time.atOffset(offset);

        assertThat(Stream.of(
                                BigDecimal.valueOf(millis, 3).toPlainString(),
                                "" + millis,
                                millis + "000",
                                millis + "000000",
                                time.toString(),
                                local.toString(),
                                local.toLocalDateTime().toString().replace('T', ' '))
                        .map(text -> Times.parse(text, offset)))
                .containsOnly(time);
    }

    @Property(seed = SEED, tries = 3000)
    void aDamagedTimeIsNoTimeOrOneThatTheStoreCanHold(
            @ForAll @IntRange(max = 24) int at,
            @ForAll @StringLength(max = 4) @Chars({'0', '9', '-', '+', ':', '.', 'Z', 'T', ' ', '٣'}) String damage) {
        for (String whole : List.of("2026-03-29T02:30:00+01:00", "1800000000.00000000000000")) {
            Instant time =
                    Times.parse(whole.substring(0, at) + damage + whole.substring(at + 1), ZoneId.of("Europe/Berlin"));

            assertThat(Stream.ofNullable(time))
                    .allSatisfy(each ->
                            assertThat(Micros.instant(Micros.of(each))).isEqualTo(each.truncatedTo(ChronoUnit.MICROS)));
        }
    }
}
