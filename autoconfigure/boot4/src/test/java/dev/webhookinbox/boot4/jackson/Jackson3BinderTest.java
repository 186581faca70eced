package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import org.junit.jupiter.api.Test;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** What is written differently for each generation of Jackson. */
class Jackson3Test {
    @Test
    void theApplicationsOwnSettingsAndDeserializersWin() {
        JacksonModule dayFirst = new SimpleModule()
                .addDeserializer(
                        LocalDateTime.class,
                        new LocalDateTimeDeserializer(DateTimeFormatter.ofPattern("uuuu-dd-MM HH:mm")));
        try (Receiver own = new Receiver(App.with()
                .bean(JacksonModule.class, dayFirst)
                .set(
                        "spring.jackson.datatype.datetime.read-date-timestamps-as-nanoseconds=false",
                        "spring.jackson.date-format=yyyy-dd-MM"))) {
            assertThat(own.bind("86400000", Instant.class)).isEqualTo("1970-01-02T00:00:00Z");
            assertThat(own.bind("\"2026-02-01\"", Date.class).toInstant()).isEqualTo("2026-01-02T00:00:00Z");
            assertThat(own.bind("\"2026-02-01 10:00\"", LocalDateTime.class)).isEqualTo("2026-01-02T10:00:00");
            assertThat(own.refusal("\"2026-01-31 10:00\"", LocalDateTime.class)).contains("2026-01-31 10:00");
        }
    }

    @Test
    void theApplicationsExplicitSettingsWin() {
        try (Receiver own = new Receiver(App.with()
                .bean(
                        JsonMapperBuilderCustomizer.class,
                        builder -> builder.enable(DeserializationFeature.ACCEPT_FLOAT_AS_INT))
                .set(
                        "spring.jackson.deserialization.fail-on-null-for-primitives=true",
                        "spring.jackson.mapper.accept-case-insensitive-enums=false",
                        "spring.jackson.datatype.enum.read-unknown-enum-values-using-default-value=false",
                        "spring.jackson.datatype.enum.fail-on-numbers-for-enums=false"))) {
            assertThat(own.bind("19.99", Integer.class)).isEqualTo(19);
            assertThat(own.refusal("{\"count\":1}", ValuesTest.Flags.class)).contains("paid");
            assertThat(own.refusal("\"past_due\"", ValuesTest.Status.class)).contains("past_due");
            assertThat(own.refusal("\"paused\"", ValuesTest.Open.class)).contains("paused");
            assertThat(own.bind("1", ValuesTest.Status.class)).isEqualTo(ValuesTest.Status.PAST_DUE);
        }
    }

    @Test
    void aTreeKeepsEveryDigit() {
        try (Receiver receiver = new Receiver(App.with())) {
            assertThat(receiver.bind("[1.000000000000000001]", JsonNode.class)
                            .get(0)
                            .decimalValue())
                    .isEqualTo("1.000000000000000001");
        }
    }
}
