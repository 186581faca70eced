package dev.webhookinbox.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.store.Job;
import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.SetupException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.scheduling.annotation.Async;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the {@link WebhookListener} methods of all beans, and stops start-up for one that cannot work. */
public final class ListenerDiscovery {

    private final ConfigurableListableBeanFactory beans;
    private final PayloadBinder binder;
    private final Collection<String> providers;

    public ListenerDiscovery(
            ConfigurableListableBeanFactory beans, PayloadBinder binder, Collection<String> providers) {
        this.beans = beans;
        this.binder = binder;
        this.providers = providers;
    }

    /** Sees through interfaces, superclasses and meta-annotations. */
    public static Map<Method, WebhookListener> methodsOf(Class<?> type) {
        if (type.getName().startsWith("org.springframework.")
                || !AnnotationUtils.isCandidateClass(type, WebhookListener.class)) {
            return Map.of();
        }
        return MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<WebhookListener>)
                method -> AnnotatedElementUtils.findMergedAnnotation(method, WebhookListener.class));
    }

    /** Creates the beans that have listeners, also under lazy initialization. */
    Map<String, Listener> discover() {
        Map<String, Listener> found = new TreeMap<>();
        for (String name : beans.getBeanNamesForType(Object.class)) {
            Class<?> declared =
                    ScopedProxyUtils.isScopedTarget(name) ? null : AutoProxyUtils.determineTargetClass(beans, name);
            if (declared == null || methodsOf(ClassUtils.getUserClass(declared)).isEmpty()) {
                continue;
            }
            Object bean = beans.getBean(name);
            Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
            methodsOf(type).forEach((method, annotation) -> {
                Listener listener = listener(bean, type, method, annotation);
                Listener rival = found.put(listener.id(), listener);
                if (rival != null) {
                    throw unfit(
                            method,
                            "its id '" + listener.id() + "' is also that of " + describe(rival.method()),
                            "Give each its own id.");
                }
            });
        }
        return found;
    }

    private Listener listener(Object bean, Class<?> type, Method method, WebhookListener annotation) {
        String id = annotation.id().isEmpty() ? type.getName() + "#" + method.getName() : annotation.id();
        if (id.length() > Job.MAX_LISTENER_LENGTH || !id.equals(id.strip())) {
            throw unfit(
                    method,
                    "its id is over " + Job.MAX_LISTENER_LENGTH + " characters or has white space around it",
                    "Set another id.");
        }
        List<String> types = resolved(method, annotation.value());
        if (types.isEmpty() || types.stream().anyMatch(String::isBlank)) {
            throw unfit(method, "it has an empty event type", "Name a type, or \"*\" for all.");
        }
        if (isAsynchronous(type, method)) {
            throw unfit(
                    method,
                    "it is asynchronous, so its event would be done before its work",
                    "Remove @Async and return nothing: a listener already runs in the background.");
        }
        return new Listener(
                id,
                types.stream().map(TypePattern::of).toList(),
                resolved(method, annotation.provider()).stream()
                        .map(name -> provider(method, name))
                        .collect(Collectors.toSet()),
                annotation.transactional(),
                bean,
                invocable(bean, method),
                arguments(type, method));
    }

    private List<String> resolved(Method method, String[] values) {
        try {
            return Stream.of(values)
                    .map(value -> requireNonNullElse(beans.resolveEmbeddedValue(value), ""))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw unfit(method, String.valueOf(e.getMessage()), "Set that property.");
        }
    }

    private String provider(Method method, String name) {
        if (Names.find(name, providers) == null) {
            throw unfit(
                    method,
                    "the provider '" + name + "' is not configured",
                    Names.suggestion(name, providers) + "Add it under webhooks.providers.");
        }
        return Names.canonical(name);
    }

    private static boolean isAsynchronous(Class<?> type, Method method) {
        Class<?> result = method.getReturnType();
        return AnnotatedElementUtils.hasAnnotation(method, Async.class)
                || AnnotatedElementUtils.hasAnnotation(type, Async.class)
                || Future.class.isAssignableFrom(result)
                || CompletionStage.class.isAssignableFrom(result)
                || ReactiveAdapterRegistry.getSharedInstance().getAdapter(result) != null;
    }

    /** A call that a proxy does not intercept would run without advice, on the proxy's own empty fields. */
    private static Method invocable(Object bean, Method method) {
        int modifiers = method.getModifiers();
        Method invocable = AopUtils.isJdkDynamicProxy(bean)
                ? ClassUtils.getMethodIfAvailable(bean.getClass(), method.getName(), method.getParameterTypes())
                : method;
        if (invocable == null
                || (AopUtils.isAopProxy(bean) && Modifier.isPrivate(modifiers))
                || (AopUtils.isCglibProxy(bean) && Modifier.isFinal(modifiers))) {
            throw unfit(
                    method,
                    "its bean is a proxy that does not expose it",
                    "Make it neither private nor final, and declare it on the interface if the proxy is a JDK one.");
        }
        ReflectionUtils.makeAccessible(invocable);
        return invocable;
    }

    private Arguments arguments(Class<?> type, Method method) {
        try {
            return new Arguments(method, type, binder);
        } catch (IllegalArgumentException e) {
            throw unfit(
                    method,
                    String.valueOf(e.getMessage()),
                    "A listener takes WebhookEvent, String, byte[] and types that Jackson can bind, or List<WebhookEvent> alone.");
        }
    }

    private static SetupException unfit(Method method, String problem, String remedy) {
        return new SetupException(
                "The @WebhookListener " + describe(method) + " cannot work: " + problem + ".", remedy);
    }

    private static String describe(Method method) {
        return ClassUtils.getQualifiedMethodName(method) + "()";
    }
}
