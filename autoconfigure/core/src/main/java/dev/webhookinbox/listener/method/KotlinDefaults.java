package dev.webhookinbox.listener.method;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kotlin.coroutines.Continuation;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.full.KCallables;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;

/** Calls a Kotlin function with some arguments left to their defaults, which Java's reflection cannot do. */
final class KotlinDefaults {

    private final KFunction<?> function;

    /** Without the first, which is the bean. */
    private final List<KParameter> parameters;

    private KotlinDefaults(KFunction<?> function) {
        this.function = function;
        this.parameters = function.getParameters().stream()
                .filter(parameter -> parameter.getKind() != KParameter.Kind.INSTANCE)
                .toList();
        KCallablesJvm.setAccessible(function, true);
    }

    /** Returns null unless the method is a Kotlin function with a default argument. */
    static @Nullable KotlinDefaults of(Method method) {
        KFunction<?> function = KotlinDetector.isKotlinType(method.getDeclaringClass())
                ? ReflectJvmMapping.getKotlinFunction(method)
                : null;
        return function != null && function.getParameters().stream().anyMatch(KParameter::isOptional)
                ? new KotlinDefaults(function)
                : null;
    }

    boolean hasDefault(int index) {
        return parameters.get(index).isOptional();
    }

    boolean isNullable(int index) {
        return parameters.get(index).getType().isMarkedNullable();
    }

    @SuppressWarnings("unchecked") // The continuation takes any value.
    @Nullable
    Object call(Object bean, @Nullable Object[] values, @Nullable Object continuation)
            throws InvocationTargetException {
        Map<KParameter, @Nullable Object> given = new HashMap<>();
        function.getParameters().stream()
                .filter(parameter -> !parameters.contains(parameter))
                .forEach(instance -> given.put(instance, bean));
        for (int i = 0; i < values.length; i++) {
            if (!Arguments.OMITTED.equals(values[i])) {
                given.put(parameters.get(i), boxed(parameters.get(i), values[i]));
            }
        }
        return continuation == null
                ? function.callBy(given)
                : KCallables.callSuspendBy(function, given, (Continuation<Object>) continuation);
    }

    /** Java sees a value class as its content. */
    private static @Nullable Object boxed(KParameter parameter, @Nullable Object value) {
        if (value == null
                || !(parameter.getType().getClassifier() instanceof KClass<?> type)
                || !type.isValue()
                || type.isInstance(value)) {
            return value;
        }
        KFunction<?> constructor = requireNonNull(KClasses.getPrimaryConstructor(type));
        KCallablesJvm.setAccessible(constructor, true);
        return constructor.call(boxed(constructor.getParameters().get(0), value));
    }
}
