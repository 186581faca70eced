package dev.webhookinbox.listener.method;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.binding.PayloadBinder;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JsonPointer;

/** Makes a listener method's arguments from its events. */
final class Arguments {

    /** Stands for an argument that is left to its default in Kotlin. */
    static final Object OMITTED = new Object();

    private static final String SUPPORTED =
            "A listener takes WebhookEvent, String, byte[] and types that can be bound from JSON, or List<WebhookEvent> alone.";

    /** Each says that a parameter is something other than the payload, which is what a listener would put there. */
    private static final Set<String> FOREIGN_ANNOTATIONS = Set.of(
            "RequestHeader",
            "RequestParam",
            "RequestPart",
            "RequestAttribute",
            "PathVariable",
            "MatrixVariable",
            "CookieValue",
            "SessionAttribute",
            "Header",
            "Headers",
            "DestinationVariable",
            "Value",
            "AuthenticationPrincipal");

    private static final Set<String> FOREIGN_TYPES =
            Set.of("HttpHeaders", "HttpEntity", "RequestEntity", "MessageHeaders");

    private final Declaration declaration;
    private final PayloadBinder binder;
    private final List<Argument> arguments;
    private final boolean batch;

    Arguments(Declaration declaration, PayloadBinder binder, @Nullable KotlinDefaults defaults) {
        this.declaration = declaration;
        this.binder = binder;
        List<MethodParameter> parameters = declaration.parameters();
        this.batch = parameters.stream().anyMatch(Arguments::isBatch);
        if (batch && parameters.size() > 1) {
            throw declaration.unfit("List<WebhookEvent> must be its only parameter", SUPPORTED);
        }
        this.arguments = parameters.stream()
                .map(parameter -> argument(parameter, defaults))
                .toList();
    }

    private static boolean isBatch(MethodParameter parameter) {
        return parameter.getParameterType() == List.class && holdsEvents(parameter);
    }

    private static boolean holdsEvents(MethodParameter parameter) {
        ResolvableType type = ResolvableType.forMethodParameter(parameter);
        return (type.isArray() ? type.getComponentType() : type.getGeneric(0)).resolve() == WebhookEvent.class;
    }

    private Argument argument(MethodParameter parameter, @Nullable KotlinDefaults defaults) {
        if (isBatch(parameter)) {
            return List::copyOf;
        }
        WebhookPayload payload = parameter.getParameterAnnotation(WebhookPayload.class);
        String pointer = payload == null ? "" : payload.value();
        checkThatItMeansThePayload(parameter, payload != null);
        Class<?> type = parameter.getParameterType();
        if (pointer.isEmpty() && type == WebhookEvent.class) {
            return events -> events.get(0);
        }
        if (pointer.isEmpty() && type == byte[].class) {
            return events -> events.get(0).body();
        }
        if (pointer.isEmpty() && type == String.class) {
            return events -> events.get(0).text();
        }
        try {
            return bound(parameter, PayloadBinder.pointer(pointer), defaults);
        } catch (IllegalArgumentException e) {
            throw declaration.unfit(String.valueOf(e.getMessage()), SUPPORTED);
        }
    }

    private void checkThatItMeansThePayload(MethodParameter parameter, boolean saysSo) {
        String subject = "its parameter " + (parameter.getParameterIndex() + 1);
        String remedy =
                "Take a WebhookEvent, which has header(name), tenant() and provider(), and use @WebhookPayload for a field.";
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            Class<?> kind = annotation.annotationType();
            if (!saysSo && isSprings(kind, FOREIGN_ANNOTATIONS)) {
                throw declaration.unfit(
                        subject + " has @" + kind.getSimpleName() + ", but would be given the payload", remedy);
            }
            if (kind.getName().contains(".jackson.")) {
                declaration.warn(
                        "has @" + kind.getSimpleName() + " on a parameter, where it has no effect",
                        "Put it on a field of a type that is bound.");
            }
        }
        if (!saysSo && isSprings(parameter.getParameterType(), FOREIGN_TYPES)) {
            throw declaration.unfit(
                    subject + " is a " + parameter.getParameterType().getSimpleName()
                            + ", but would be given the payload",
                    remedy);
        }
        if (holdsEvents(parameter)) {
            throw declaration.unfit(subject + " holds events, but is no List<WebhookEvent>", SUPPORTED);
        }
    }

    private static boolean isSprings(Class<?> type, Set<String> names) {
        return type.getName().startsWith("org.springframework.") && names.contains(type.getSimpleName());
    }

    private Argument bound(MethodParameter parameter, JsonPointer pointer, @Nullable KotlinDefaults defaults) {
        Type target = GenericTypeResolver.resolveType(
                parameter.nestedIfOptional().getNestedGenericParameterType(), parameter.getContainingClass());
        String obstacle = binder.obstacle(target);
        if (obstacle != null) {
            throw declaration.unfit(
                    "its parameter %d is a %s, which %s"
                            .formatted(parameter.getParameterIndex() + 1, target.getTypeName(), obstacle),
                    SUPPORTED);
        }
        boolean wrapped = parameter.getParameterType() == Optional.class;
        // Spring Framework 6 does not see an annotation on the type, such as JSpecify's.
        if (!parameter.isOptional()
                && Stream.of(parameter.getParameter().getAnnotatedType().getAnnotations())
                        .noneMatch(each -> each.annotationType().getSimpleName().equals("Nullable"))) {
            return events -> events.get(0).bind(pointer, target);
        }
        boolean hasDefault = defaults != null && defaults.hasDefault(parameter.getParameterIndex());
        boolean nullable = defaults != null && defaults.isNullable(parameter.getParameterIndex());
        return events -> {
            Object value = events.get(0).bindIfPresent(pointer, target);
            if (value == null && hasDefault && !(nullable && events.get(0).has(pointer))) {
                return OMITTED;
            }
            return wrapped ? Optional.ofNullable(value) : value;
        };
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
