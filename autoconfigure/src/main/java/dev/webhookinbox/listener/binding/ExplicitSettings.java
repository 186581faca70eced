package dev.webhookinbox.listener.binding;

import java.util.function.Consumer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Where the application has asked for Jackson's own behaviour, which then wins over ours. Each is Jackson's default, so
 * the finished mapper cannot tell whether anyone chose it.
 *
 * @param truncatesFractions whether 19.99 may become the integer 19
 * @param requiresPrimitives whether a primitive must be present
 * @param exactEnumNames whether an enum's name must match letter for letter
 * @param noEnumDefault whether {@code @JsonEnumDefaultValue} is ignored
 * @param enumsByPosition whether a number picks an enum's constant by its position
 * @param fixedTimeUnit whether the unit of a numeric time is set, and not told from its size
 */
record ExplicitSettings(
        boolean truncatesFractions,
        boolean requiresPrimitives,
        boolean exactEnumNames,
        boolean noEnumDefault,
        boolean enumsByPosition,
        boolean fixedTimeUnit) {

    /** Turns every default round, and sees which ones the application's customizers turn back. */
    static ExplicitSettings of(JsonMapper application, Consumer<JsonMapper.Builder> customizers) {
        JsonMapper.Builder probe = JsonMapper.builder()
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE, EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
        customizers.accept(probe);
        return new ExplicitSettings(
                probe.isEnabled(DeserializationFeature.ACCEPT_FLOAT_AS_INT),
                probe.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES),
                !probe.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS),
                !probe.isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE),
                !probe.isEnabled(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS),
                probe.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                        || !application.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS));
    }
}
