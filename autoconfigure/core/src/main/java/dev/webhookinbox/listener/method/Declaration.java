package dev.webhookinbox.listener.method;

import dev.webhookinbox.support.SetupException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A listener's method as the application has written it, for checks at start-up.
 *
 * @param beanName the name of its bean
 * @param bean the bean, with its advice
 * @param type the bean's own class
 * @param method the method in that class
 */
public record Declaration(String beanName, Object bean, Class<?> type, Method method) {

    private static final Logger log = LoggerFactory.getLogger(Declaration.class);

    /** Stops start-up, for what would give a wrong result or none. */
    public SetupException unfit(String problem, String remedy) {
        return new SetupException("The @WebhookListener " + name() + " cannot work: " + problem + ".", remedy);
    }

    /** For what works, but not as it would elsewhere. */
    public void warn(String problem, String remedy) {
        log.warn("The @WebhookListener {} {}. {}", name(), problem, remedy);
    }

    public String name() {
        return ClassUtils.getQualifiedMethodName(method) + "()";
    }

    /** Unlike {@code equals}, this does not call the bean. */
    public boolean isSameAs(Declaration other) {
        return beanName.equals(other.beanName) && method.equals(other.method);
    }

    /** Without the continuation that Kotlin adds to a suspending function. */
    List<MethodParameter> parameters() {
        return Stream.of(new AnnotatedMethod(method).getMethodParameters())
                .limit(method.getParameterCount() - (isSuspending() ? 1 : 0))
                .map(parameter -> parameter.withContainingClass(type))
                .toList();
    }

    boolean isSuspending() {
        return KotlinDetector.isSuspendingFunction(method);
    }

    /** The method to call on the bean. One that a proxy does not intercept would run without advice, on empty fields. */
    Method invocable() {
        int modifiers = method.getModifiers();
        Method invocable = method;
        if (AopUtils.isJdkDynamicProxy(bean)) {
            invocable = Stream.of(bean.getClass().getInterfaces())
                    .flatMap(each -> Stream.ofNullable(
                            ClassUtils.getMethodIfAvailable(each, method.getName(), method.getParameterTypes())))
                    .findFirst()
                    .orElse(null);
        }
        if (invocable == null
                || (AopUtils.isAopProxy(bean) && Modifier.isPrivate(modifiers))
                || (AopUtils.isCglibProxy(bean) && Modifier.isFinal(modifiers))) {
            throw unfit(
                    "its bean is a proxy that does not expose it",
                    "Make it neither private nor final, and declare it on the interface if the proxy is a JDK one.");
        }
        ReflectionUtils.makeAccessible(invocable);
        return invocable;
    }
}
