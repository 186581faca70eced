package dev.webhookinbox.listener.transaction;

import dev.webhookinbox.listener.method.Declaration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ReflectionUtils;

/**
 * Warns of services whose isolation a listener would lose. Called from a controller, such a service opens its own transaction.
 * Called from a listener it joins the listener's, and Spring ignores its isolation without a word.
 */
final class NestedIsolationCheck {

    private static final int MAX_NAMED = 5;

    private final ConfigurableListableBeanFactory beans;
    private final TransactionAttributeSource attributes;

    /** For each bean, the isolation that each of its methods asks for. */
    private final Map<String, Map<String, Integer>> asked = new HashMap<>();

    NestedIsolationCheck(ConfigurableListableBeanFactory beans, TransactionAttributeSource attributes) {
        this.beans = beans;
        this.attributes = attributes;
    }

    /** Which methods a listener calls cannot be told, so this goes by the beans that its own depends on. */
    void check(Declaration listener, int isolation) {
        List<String> stricter = dependenciesOf(listener.beanName()).stream()
                .flatMap(name -> asked.computeIfAbsent(name, this::isolationsIn).entrySet().stream())
                .filter(method ->
                        method.getValue() > Math.max(isolation, TransactionDefinition.ISOLATION_READ_COMMITTED))
                .map(Map.Entry::getKey)
                .sorted()
                .limit(MAX_NAMED)
                .toList();
        if (!stricter.isEmpty()) {
            listener.warn(
                    "can reach " + String.join(", ", stricter)
                            + ", whose isolation is ignored when it joins the listener's transaction",
                    "If it makes such a call, put the same isolation in a @Transactional on the listener.");
        }
    }

    private Set<String> dependenciesOf(String beanName) {
        Set<String> found = new HashSet<>();
        for (Deque<String> open = new ArrayDeque<>(List.of(beanName)); !open.isEmpty(); ) {
            Stream.of(beans.getDependenciesForBean(open.pop()))
                    .filter(found::add)
                    .forEach(open::push);
        }
        found.remove(beanName);
        return found;
    }

    private Map<String, Integer> isolationsIn(String beanName) {
        Object bean = beans.containsSingleton(beanName) ? beans.getSingleton(beanName) : null;
        Map<String, Integer> isolations = new HashMap<>();
        if (bean instanceof TransactionTemplate template) {
            note(isolations, "the TransactionTemplate '" + beanName + "'", template);
        } else if (bean != null && AopUtils.isAopProxy(bean)) {
            Class<?> type = AopProxyUtils.ultimateTargetClass(bean);
            ReflectionUtils.doWithMethods(
                    type,
                    method -> note(
                            isolations,
                            type.getSimpleName() + "." + method.getName() + "()",
                            attributes.getTransactionAttribute(method, type)),
                    ReflectionUtils.USER_DECLARED_METHODS);
        }
        return isolations;
    }

    private static void note(Map<String, Integer> isolations, String name, @Nullable TransactionDefinition definition) {
        if (definition != null
                && definition.getPropagationBehavior() != TransactionDefinition.PROPAGATION_REQUIRES_NEW) {
            isolations.merge(name, definition.getIsolationLevel(), Math::max);
        }
    }
}
