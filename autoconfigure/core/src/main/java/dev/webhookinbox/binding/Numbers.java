package dev.webhookinbox.binding;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Tells whether a type holds a number exactly. */
public final class Numbers {

    private static final Set<Class<?>> WHOLE = Set.of(
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            OptionalInt.class,
            OptionalLong.class,
            AtomicInteger.class,
            AtomicLong.class);
    private static final Set<Class<?>> OTHERS =
            Set.of(Byte.class, Float.class, Double.class, OptionalDouble.class, Boolean.class);

    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,400}(\\.\\d{1,400})?([eE][+-]?\\d{1,9})?");

    private Numbers() {}

    /** The number that a string holds, if it holds one. */
    public static @Nullable BigDecimal inText(String text) {
        return NUMBER.matcher(text.strip()).matches() ? new BigDecimal(text.strip()) : null;
    }

    /** Whether a number with a fraction or an exponent has more digits than a {@code Double} holds. */
    public static boolean isBeyondADouble(String written) {
        try {
            BigDecimal number = new BigDecimal(written);
            return !keepsEveryDigit(number, number.doubleValue());
        } catch (NumberFormatException exponentTooLarge) {
            return true;
        }
    }

    /** Whether a JSON library would squeeze some number into this type. */
    public static boolean needsCheck(Class<?> type) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        return WHOLE.contains(boxed) || OTHERS.contains(boxed);
    }

    static boolean isWhole(BigDecimal number) {
        return number.scale() <= 0 || number.stripTrailingZeros().scale() <= 0;
    }

    public static boolean isForWholeNumbers(Class<?> type) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        return boxed == Byte.class || WHOLE.contains(boxed);
    }

    /** The range of the integers other than {@code byte} is left to the library, which checks it. */
    static boolean fits(BigDecimal number, Class<?> type) {
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        if (boxed == Boolean.class) {
            return number.signum() == 0 || number.compareTo(BigDecimal.ONE) == 0;
        }
        if (boxed == Byte.class) {
            return isWhole(number) && number.doubleValue() >= Byte.MIN_VALUE && number.doubleValue() <= Byte.MAX_VALUE;
        }
        if (WHOLE.contains(boxed)) {
            return isWhole(number);
        }
        // No binary type holds 0.1, so whoever declares one accepts the nearest fraction. A whole number must survive.
        double nearest = boxed == Float.class ? number.floatValue() : number.doubleValue();
        return isWhole(number) ? keepsEveryDigit(number, nearest) : nearest != 0 && Double.isFinite(nearest);
    }

    /** Whether the binary value, written with as many digits, is the number again. */
    private static boolean keepsEveryDigit(BigDecimal number, double binary) {
        return Double.isFinite(binary)
                && new BigDecimal(binary)
                                .round(new MathContext(
                                        number.stripTrailingZeros().precision()))
                                .compareTo(number)
                        == 0;
    }
}
