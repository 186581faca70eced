package dev.webhookinbox.listener;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.listener.method.Declaration;
import dev.webhookinbox.listener.method.ListenerMethod;
import dev.webhookinbox.listener.method.ReturnValues;
import dev.webhookinbox.listener.transaction.AdviceGuards;
import dev.webhookinbox.listener.transaction.TenancyCheck;
import dev.webhookinbox.listener.transaction.TransactionAnnotations;
import dev.webhookinbox.support.Names;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Finds the {@link WebhookListener} methods of all beans, and stops start-up for one that cannot work. */
final class ListenerDiscovery {

    private final ConfigurableListableBeanFactory beans;
    private final PayloadBinder binder;
    private final Collection<String> providers;
    private final Supplier<TransactionAnnotations> transactions;

    ListenerDiscovery(
            ConfigurableListableBeanFactory beans,
            PayloadBinder binder,
            Collection<String> providers,
            DataSource inbox) {
        this.beans = beans;
        this.binder = binder;
        this.providers = providers;
        this.transactions = SingletonSupplier.of(() -> new TransactionAnnotations(inbox, beans));
    }

    /** Sees through interfaces, superclasses and meta-annotations. */
    static Map<Method, WebhookListener> methodsOf(Class<?> type) {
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
            if (bean instanceof BuiltInListener builtIn && builtIn.types().isEmpty()) {
                continue;
            }
            Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
            methodsOf(type).forEach((method, annotation) -> {
                Declaration declaration = new Declaration(name, bean, type, method);
                Listener listener = listener(declaration, annotation);
                if (listener.isTransactional()) {
                    AdviceGuards.install(declaration, beans);
                }
                Listener rival = found.put(listener.id(), listener);
                if (rival != null) {
                    throw declaration.unfit(
                            "its id '" + listener.id() + "' is also that of "
                                    + rival.method().declaration().name(),
                            "Give each its own id.");
                }
            });
        }
        if (found.values().stream().anyMatch(Listener::isTransactional)) {
            TenancyCheck.warnIfThereIsNoInterceptor(beans);
        }
        return found;
    }

    private Listener listener(Declaration declaration, WebhookListener annotation) {
        String id = annotation.id().isEmpty()
                ? declaration.type().getName() + "#" + declaration.method().getName()
                : annotation.id();
        if (id.length() > Listener.MAX_ID_LENGTH || !id.equals(id.strip())) {
            throw declaration.unfit(
                    "its id is over " + Listener.MAX_ID_LENGTH + " characters or has white space around it",
                    "Set another id.");
        }
        BuiltInListener builtIn = declaration.bean() instanceof BuiltInListener bean ? bean : null;
        List<String> types = builtIn != null ? builtIn.types() : resolved(declaration, annotation.value());
        List<String> names = builtIn != null ? builtIn.providers() : resolved(declaration, annotation.provider());
        if (types.isEmpty() || types.stream().anyMatch(String::isBlank)) {
            throw declaration.unfit("it has an empty event type", "Name a type, or \"*\" for all.");
        }
        ReturnValues.check(declaration, annotation.transactional());
        return new Listener(
                id,
                types.stream().map(TypePattern::of).toList(),
                names.stream().map(name -> provider(declaration, name)).collect(Collectors.toSet()),
                new ListenerMethod(declaration, binder, beans),
                annotation.transactional() ? transactions.get().transactionFor(declaration) : null);
    }

    private List<String> resolved(Declaration declaration, String[] values) {
        try {
            return Stream.of(values)
                    .map(value -> requireNonNullElse(beans.resolveEmbeddedValue(value), ""))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw declaration.unfit(String.valueOf(e.getMessage()), "Set that property.");
        }
    }

    private String provider(Declaration declaration, String name) {
        String configured = Names.find(name, providers);
        if (configured == null) {
            throw declaration.unfit(
                    "the provider '" + name + "' is not configured",
                    Names.suggestion(name, providers) + "Add it under webhooks.providers.");
        }
        return configured;
    }
}
