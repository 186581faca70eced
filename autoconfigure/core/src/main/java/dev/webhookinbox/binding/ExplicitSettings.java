package dev.webhookinbox.binding;

import java.math.BigDecimal;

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
public record ExplicitSettings(
        boolean truncatesFractions,
        boolean requiresPrimitives,
        boolean exactEnumNames,
        boolean noEnumDefault,
        boolean enumsByPosition,
        boolean fixedTimeUnit) {

    /** Whether the type would change the number, and the application has not asked for that. */
    public boolean refuses(BigDecimal number, Class<?> type) {
        return !Numbers.fits(number, type)
                && !(truncatesFractions && Numbers.isForWholeNumbers(type) && !Numbers.isWhole(number));
    }
}
