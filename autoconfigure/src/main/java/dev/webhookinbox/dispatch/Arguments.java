package dev.webhookinbox.dispatch;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookPayload;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import tools.jackson.core.JsonPointer;

/** Makes a listener method's arguments from its events. */
final class Arguments {

    private final List<Argument> arguments;
    private final boolean batch;

    /** Throws an {@link IllegalArgumentException} that says which parameter cannot be resolved, and why. */
    Arguments(Method method, Class<?> beanClass, PayloadBinder binder) {
        List<MethodParameter> parameters = IntStream.range(0, method.getParameterCount())
                .mapToObj(index ->
                        new AnnotatedMethod(method).getMethodParameters()[index].withContainingClass(beanClass))
                .toList();
        this.batch = parameters.stream().anyMatch(Arguments::isBatch);
        if (batch && parameters.size() > 1) {
            throw new IllegalArgumentException("List<WebhookEvent> must be its only parameter");
        }
        this.arguments = parameters.stream()
                .map(parameter -> argument(parameter, binder))
                .toList();
    }

    private static boolean isBatch(MethodParameter parameter) {
        return parameter.getParameterType() == List.class
                && ResolvableType.forMethodParameter(parameter).resolveGeneric(0) == WebhookEvent.class;
    }

    private static Argument argument(MethodParameter parameter, PayloadBinder binder) {
        if (isBatch(parameter)) {
            return List::copyOf;
        }
        Class<?> type = parameter.getParameterType();
        WebhookPayload payload = parameter.getParameterAnnotation(WebhookPayload.class);
        String pointer = payload == null ? "" : payload.value();
        if (pointer.isEmpty() && type == WebhookEvent.class) {
            return events -> events.get(0);
        }
        if (pointer.isEmpty() && type == byte[].class) {
            return events -> events.get(0).body();
        }
        if (pointer.isEmpty() && type == String.class) {
            return events -> events.get(0).text();
        }
        return bound(parameter, PayloadBinder.pointer(pointer), binder);
    }

    private static Argument bound(MethodParameter parameter, JsonPointer pointer, PayloadBinder binder) {
        boolean wrapped = parameter.getParameterType() == Optional.class;
        Type target = GenericTypeResolver.resolveType(
                parameter.nestedIfOptional().getNestedGenericParameterType(), parameter.getContainingClass());
        if (!binder.canBind(target)) {
            throw new IllegalArgumentException("its parameter %d is a %s, which cannot be bound from a payload"
                    .formatted(parameter.getParameterIndex() + 1, target.getTypeName()));
        }
        if (wrapped) {
            return events ->
                    Optional.ofNullable(binder.bindIfPresent(events.get(0).parsed(), pointer, target));
        }
        return parameter.isOptional()
                ? events -> binder.bindIfPresent(events.get(0).parsed(), pointer, target)
                : events -> binder.bind(events.get(0).parsed(), pointer, target);
    }

    boolean isBatch() {
        return batch;
    }

    @Nullable
    Object[] of(List<InboxEvent> events) {
        return arguments.stream().map(argument -> argument.of(events)).toArray();
    }

    private interface Argument {
        @Nullable
        Object of(List<InboxEvent> events);
    }
}
