package dev.webhookinbox.boot4.jackson;

import dev.webhookinbox.binding.Binding;
import dev.webhookinbox.binding.SettingsContract;
import dev.webhookinbox.binding.TimesContract;
import dev.webhookinbox.binding.ValuesContract;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.module.SimpleModule;

class Jackson3BinderTest extends SettingsContract {

    @Nested
    class Times extends TimesContract {}

    @Nested
    class Values extends ValuesContract {}

    @Override
    protected Binding withOwnTimes(DateTimeFormatter localTimes, String dates) {
        return Binding.with(
                List.of(new SimpleModule()
                        .addDeserializer(LocalDateTime.class, new LocalDateTimeDeserializer(localTimes))),
                "spring.jackson.datatype.datetime.read-date-timestamps-as-nanoseconds=false",
                "spring.jackson.date-format=" + dates);
    }

    @Override
    protected Binding withJacksonsDefaults() {
        JsonMapperBuilderCustomizer truncating = builder -> builder.enable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
        return Binding.with(
                List.of(truncating),
                "spring.jackson.deserialization.fail-on-null-for-primitives=true",
                "spring.jackson.mapper.accept-case-insensitive-enums=false",
                "spring.jackson.datatype.enum.read-unknown-enum-values-using-default-value=false",
                "spring.jackson.datatype.enum.fail-on-numbers-for-enums=false");
    }

    @Override
    protected BigDecimal firstInTree(Binding binding, String json) {
        return binding.bind(json, JsonNode.class).get(0).decimalValue();
    }
}
