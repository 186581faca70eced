package dev.webhookinbox.boot4.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import dev.webhookinbox.binding.ForeignTypes;
import dev.webhookinbox.binding.JsonBinder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.json.JsonMapper;

/** What plain Jackson binds rightly, our wrappers around its deserializers must leave as it is. */
class JacksonFeaturesTest {

    private static final JsonBinder BINDER = new Jackson3Binder(
            JsonMapper.shared(), builder -> {}, new ForeignTypes(new DefaultListableBeanFactory(), true));

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of(Built.class, "'count':2,'at':'2026-01-01T00:00:00Z','size':'LARGE'"),
                Arguments.of(Extensible.class, "'count':2,'more':{'deep':[1.5,null]}"),
                Arguments.of(Holder.class, "'shape':{'radius':2,'type':'circle'},'deduced':{'side':3}"),
                Arguments.of(Snake.class, "'device_id':'d','alias':7,'skipped':null"),
                Arguments.of(Wrapped.class, "'cents':5"),
                Arguments.of(Empty.class, "'number':'','time':'','date':null,'size':null,'optional':null"),
                Arguments.of(
                        Containers.class,
                        "'sizes':{'LARGE':[1,'2']},'set':['SMALL'],'times':{'a':'2026-01-01T00:00:00+01:00'},'flags':[true,0],'ratios':[0.1,2],'letter':'x'"),
                Arguments.of(
                        Zoned.class,
                        "'zoned':'2026-07-01T10:00+02:00[Europe/Berlin]','kept':'2026-07-01T10:00+02:00','array':[2026,1,2],'day':20454,'mail':'Thu, 01 Jan 2026 00:00:00 EST'"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void alsoWherePayloadsSpellANameInTwoWays(Class<?> type, String fields) {
        for (String rivals : List.of("", ",'unknown_one':1,'unknownOne':2")) {
            byte[] json = ("{" + fields + rivals + "}").replace('\'', '"').getBytes(UTF_8);

            assertThat(BINDER.read(json, type, new JsonBinder.Origin(ZoneOffset.UTC, false)))
                    .usingRecursiveComparison()
                    .withStrictTypeChecking()
                    .isEqualTo(JsonMapper.shared().readValue(json, type));
        }
    }

    enum Size {
        SMALL,
        LARGE
    }

    @JsonDeserialize(builder = Built.Builder.class)
    record Built(int count, Instant at, Size size) {

        @JsonPOJOBuilder(withPrefix = "")
        static class Builder {
            public int count;
            public Instant at;
            public Size size;

            public Built build() {
                return new Built(count, at, size);
            }
        }
    }

    static class Extensible {
        public int count;

        @JsonAnySetter
        public final Map<String, Object> rest = new HashMap<>();
    }

    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(value = Square.class, name = "square")
    })
    interface Shape {}

    record Circle(int radius) implements Shape {}

    record Square(int side) implements Shape {}

    static class Holder {
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
        public Shape shape;

        @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
        public Shape deduced;
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    static class Snake {
        public String deviceId;

        @JsonAlias("alias")
        public int known;

        @JsonSetter(nulls = Nulls.SKIP)
        public int skipped = 3;
    }

    record Cents(long value) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Cents {}
    }

    record Wrapped(@JsonProperty("cents") Cents amount) {}

    record Empty(Integer number, Instant time, Date date, Size size, OptionalInt optional, Optional<Instant> absent) {}

    @SuppressWarnings("ArrayRecordComponent") // Compared field by field.
    record Containers(
            EnumMap<Size, List<Long>> sizes,
            EnumSet<Size> set,
            Map<String, OffsetDateTime> times,
            boolean[] flags,
            double[] ratios,
            char letter) {}

    record Zoned(
            ZonedDateTime zoned,

            @JsonFormat(without = JsonFormat.Feature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            OffsetDateTime kept,

            LocalDate array,
            LocalDate day,
            Date mail) {}
}
