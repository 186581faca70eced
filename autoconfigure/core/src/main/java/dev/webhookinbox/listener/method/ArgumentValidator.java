package dev.webhookinbox.listener.method;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.support.Failures;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintDeclarationException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.validation.annotation.Validated;

/** Applies Bean Validation to a listener's arguments, as Spring MVC does to a controller's. A violation rejects the event. */
final class ArgumentValidator implements Consumer<@Nullable Object[]> {

    private final Validator validator;
    private final Object target;
    private final Method method;

    /** The groups for each parameter that is validated as a bean, by its index. */
    private final Map<Integer, Class<?>[]> beans;

    /** The groups for the constraints on the parameters themselves, or null if there are none. */
    private final Class<?> @Nullable [] methodGroups;

    private ArgumentValidator(
            Validator validator, Declaration declaration, Map<Integer, Class<?>[]> beans, boolean constrained) {
        this.validator = validator;
        this.target = requireNonNullElse(AopProxyUtils.getSingletonTarget(declaration.bean()), declaration.bean());
        this.method = declaration.method();
        this.beans = beans;
        this.methodGroups = constrained ? groupsOf(declaration) : null;
    }

    static Consumer<@Nullable Object[]> of(Declaration declaration, ListableBeanFactory context) {
        boolean constrained = declaration.parameters().stream().anyMatch(ArgumentValidator::isConstrained);
        Map<Integer, Class<?>[]> beans = new LinkedHashMap<>();
        for (MethodParameter parameter : declaration.parameters()) {
            for (Annotation annotation : parameter.getParameterAnnotations()) {
                Validated validated = annotation instanceof Validated own
                        ? own
                        : AnnotationUtils.findAnnotation(annotation.annotationType(), Validated.class);
                // Method validation follows @Valid by itself.
                if (validated != null || (annotation instanceof Valid && !constrained)) {
                    beans.put(
                            parameter.getParameterIndex(),
                            validated == null ? groupsOf(declaration) : validated.value());
                }
            }
        }
        if (beans.isEmpty() && !constrained) {
            return values -> {};
        }
        try {
            Validator validator = context.getBeanProvider(Validator.class)
                    .getIfUnique(() -> Validation.buildDefaultValidatorFactory().getValidator());
            if (constrained) {
                validator.getConstraintsForClass(declaration.type());
            }
            return new ArgumentValidator(validator, declaration, beans, constrained);
        } catch (ValidationException e) {
            declaration.warn(
                    "has constraints that are not checked: " + Failures.summary(e),
                    e instanceof ConstraintDeclarationException
                            ? "Correct the declaration."
                            : "Add spring-boot-starter-validation.");
            return values -> {};
        }
    }

    private static Class<?>[] groupsOf(Declaration declaration) {
        Validated validated = AnnotationUtils.findAnnotation(declaration.method(), Validated.class);
        validated = validated != null ? validated : AnnotationUtils.findAnnotation(declaration.type(), Validated.class);
        return validated == null ? new Class<?>[0] : validated.value();
    }

    private static boolean isConstrained(MethodParameter parameter) {
        return Stream.of(parameter.getParameterAnnotations()).anyMatch(ArgumentValidator::isConstraint)
                || constrainsElements(parameter.getParameter().getAnnotatedType());
    }

    private static boolean isConstraint(Annotation annotation) {
        Class<?> kind = annotation.annotationType();
        // A repeated constraint comes in the list that is nested in its type.
        return requireNonNullElse(kind.getEnclosingClass(), kind).isAnnotationPresent(Constraint.class)
                || kind.isAnnotationPresent(Constraint.class);
    }

    private static boolean constrainsElements(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType container
                && Stream.of(container.getAnnotatedActualTypeArguments())
                        .anyMatch(element -> constrainsElements(element)
                                || Stream.of(element.getAnnotations())
                                        .anyMatch(each -> each instanceof Valid || isConstraint(each)));
    }

    @Override
    public void accept(@Nullable Object[] values) {
        Map<String, ConstraintViolation<?>> violations = new TreeMap<>();
        beans.forEach((index, groups) -> validate("", values[index], groups, violations));
        if (methodGroups != null) {
            validateParameters(values, methodGroups, violations);
        }
        if (!violations.isEmpty()) {
            throw new WebhookRejectedException(
                    "The payload is not valid: " + String.join("; ", violations.keySet()),
                    new ConstraintViolationException(Set.copyOf(violations.values())));
        }
    }

    private void validate(
            String path, @Nullable Object value, Class<?>[] groups, Map<String, ConstraintViolation<?>> violations) {
        Object content = ObjectUtils.unwrapOptional(value);
        if (content instanceof Map<?, ?> map) {
            map.forEach((key, element) -> validate(path + "[" + key + "].", element, groups, violations));
        } else if (content instanceof Collection<?> || content instanceof Object[]) {
            Object[] elements = content instanceof Collection<?> collection ? collection.toArray() : (Object[]) content;
            for (int i = 0; i < elements.length; i++) {
                validate(path + "[" + i + "].", elements[i], groups, violations);
            }
        }
        if (content != null) {
            validator
                    .validate(content, groups)
                    .forEach(violation -> violations.put(path + describe(violation), violation));
        }
    }

    /** A default in Kotlin is the developer's value and not the sender's, so nothing is held against it. */
    private void validateParameters(
            @Nullable Object[] values, Class<?>[] groups, Map<String, ConstraintViolation<?>> violations) {
        @Nullable Object[] given = new Object[method.getParameterCount()];
        Arrays.setAll(
                given,
                index -> index >= values.length || Arguments.OMITTED.equals(values[index]) ? null : values[index]);
        for (ConstraintViolation<Object> violation :
                validator.forExecutables().validateParameters(target, method, given, groups)) {
            boolean omitted = StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                    .anyMatch(node -> node.getKind() == ElementKind.PARAMETER
                            && Arguments.OMITTED.equals(
                                    values[node.as(Path.ParameterNode.class).getParameterIndex()]));
            if (!omitted) {
                violations.put(describe(violation), violation);
            }
        }
    }

    private static String describe(ConstraintViolation<?> violation) {
        return violation.getPropertyPath() + ": " + violation.getMessage();
    }
}
