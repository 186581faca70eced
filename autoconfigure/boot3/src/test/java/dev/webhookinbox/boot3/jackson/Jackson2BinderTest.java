package dev.webhookinbox.boot3.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.deser.LocalDateTimeDeserializer;
import dev.webhookinbox.binding.Binding;
import dev.webhookinbox.binding.SettingsContract;
import dev.webhookinbox.binding.TimesContract;
import dev.webhookinbox.binding.ValuesContract;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.jackson.Jackson2ObjectMapperBuilderCustomizer;

class Jackson2BinderTest extends SettingsContract {

    @Nested
    class Times extends TimesContract {}

    @Nested
    class Values extends ValuesContract {}

    @Override
    protected Binding withOwnTimes(DateTimeFormatter localTimes, String dates) {
        return Binding.with(
                List.of(new SimpleModule()
                        .addDeserializer(LocalDateTime.class, new LocalDateTimeDeserializer(localTimes))),
                "spring.jackson.deserialization.read-date-timestamps-as-nanoseconds=false",
                "spring.jackson.date-format=" + dates);
    }

    @Override
    protected Binding withJacksonsDefaults() {
        Jackson2ObjectMapperBuilderCustomizer truncating =
                builder -> builder.featuresToEnable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
        return Binding.with(
                List.of(truncating),
                "spring.jackson.deserialization.fail-on-null-for-primitives=true",
                "spring.jackson.mapper.accept-case-insensitive-enums=false",
                "spring.jackson.deserialization.read-unknown-enum-values-using-default-value=false",
                "spring.jackson.deserialization.fail-on-numbers-for-enums=false");
    }

    @Override
    protected BigDecimal firstInTree(Binding binding, String json) {
        return binding.bind(json, JsonNode.class).get(0).decimalValue();
    }

    @Test
    void theApplicationsOwnMapperBinds() {
        ObjectMapper mapper = new ObjectMapper().addMixIn(Order.class, Renaming.class);

        assertThat(Binding.with(List.of(mapper)).bind("{\"sum\":5,\"unknown\":1}", Order.class).cents)
                .isEqualTo(5);
        assertThat(mapper.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES))
                .isTrue();
    }

    static class Order {
        public int cents;
    }

    static class Renaming {
        @JsonProperty("sum")
        int cents;
    }
}
