package dev.webhookinbox.listener.transaction;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.listener.method.Declaration;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.NoRollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Gives a listener the transaction that its {@code @Transactional} describes. Spring's advice then only joins it, so the
 * settings must be applied here. What cannot be applied is named at start-up.
 */
public final class TransactionAnnotations {

    private static final String AT_LEAST_ONCE = "so its writes happen at least once and not exactly once";

    private final ListableBeanFactory beans;
    private final TransactionManagers managers;
    private final TransactionAttributeSource attributes;
    private final NestedIsolationCheck nestedIsolation;

    public TransactionAnnotations(DataSource inbox, ConfigurableListableBeanFactory beans) {
        this.beans = beans;
        this.managers = new TransactionManagers(inbox, beans);
        this.attributes = beans.getBeanProvider(TransactionAttributeSource.class)
                .getIfUnique(() -> new AnnotationTransactionAttributeSource(false));
        this.nestedIsolation = new NestedIsolationCheck(beans, attributes);
    }

    /** Returns null if the listener must run outside any transaction of ours. */
    @Nullable
    public ListenerTransaction transactionFor(Declaration listener) {
        DefaultTransactionAttribute definition = new DefaultTransactionAttribute();
        definition.setName(ClassUtils.getQualifiedMethodName(listener.method(), listener.type()));
        TransactionAttribute asked = attributes.getTransactionAttribute(listener.method(), listener.type());
        nestedIsolation.check(listener, (asked == null ? definition : asked).getIsolationLevel());
        if (asked == null) {
            return new ListenerTransaction(managers.usual(), definition);
        }
        TransactionManager manager = managerFor(listener, asked);
        if (!manager.equals(managers.usual()) && !managers.covers(manager)) {
            listener.warn(
                    "uses the transaction manager %s, which does not cover the inbox's DataSource, %s"
                            .formatted(managers.nameOf(manager), AT_LEAST_ONCE),
                    "Make them idempotent and set transactional = false, or move the inbox with webhooks.store.data-source.");
            return new ListenerTransaction(managers.usual(), definition);
        }
        String apart = propagationApart(asked, manager);
        if (apart != null) {
            listener.warn(
                    "has the propagation " + apart + ", " + AT_LEAST_ONCE,
                    "Remove the propagation, or set transactional = false to say that you mean it.");
            if (isAdvised(listener.bean())) {
                return null;
            }
        }
        warnOfWhatIsIgnored(listener, asked);
        definition.setIsolationLevel(asked.getIsolationLevel());
        definition.setTimeout(asked.getTimeout());
        definition.setQualifier(asked.getQualifier());
        definition.setLabels(asked.getLabels());
        return new ListenerTransaction((PlatformTransactionManager) manager, definition);
    }

    /** As Spring's advice picks it: the annotation's qualifier, then the class's, then the default. */
    private TransactionManager managerFor(Declaration listener, TransactionAttribute asked) {
        boolean named = StringUtils.hasText(asked.getQualifier());
        String qualifier = named ? asked.getQualifier() : BeanFactoryAnnotationUtils.getQualifierValue(listener.type());
        try {
            if (StringUtils.hasText(qualifier)) {
                return BeanFactoryAnnotationUtils.qualifiedBeanOfType(beans, TransactionManager.class, qualifier);
            }
        } catch (BeansException e) {
            if (named && isAdvised(listener.bean())) {
                throw listener.unfit(
                        "there is no single transaction manager '" + qualifier + "'",
                        "Correct the name in its @Transactional.");
            }
        }
        return requireNonNullElse(managers.conventional(), managers.usual());
    }

    /** The name of a propagation that cannot share a transaction with the completion. */
    private static @Nullable String propagationApart(TransactionAttribute asked, TransactionManager manager) {
        return switch (asked.getPropagationBehavior()) {
            case TransactionDefinition.PROPAGATION_REQUIRES_NEW -> "REQUIRES_NEW";
            case TransactionDefinition.PROPAGATION_NOT_SUPPORTED -> "NOT_SUPPORTED";
            case TransactionDefinition.PROPAGATION_NEVER -> "NEVER";
            case TransactionDefinition.PROPAGATION_NESTED ->
                manager instanceof AbstractPlatformTransactionManager known && !known.isNestedTransactionAllowed()
                        ? "NESTED"
                        : null;
            default -> null;
        };
    }

    private static boolean isAdvised(Object bean) {
        return bean instanceof Advised proxy
                && Stream.of(proxy.getAdvisors())
                        .anyMatch(advisor -> advisor.getAdvice() instanceof TransactionInterceptor);
    }

    private static void warnOfWhatIsIgnored(Declaration listener, TransactionAttribute asked) {
        if (asked.isReadOnly()) {
            listener.warn(
                    "is readOnly, which is ignored: its transaction also records its completion, so changes to entities are saved",
                    "Set transactional = false to keep it read-only, or readOnly = false.");
        }
        if (asked instanceof RuleBasedTransactionAttribute rules
                && rules.getRollbackRules().stream().anyMatch(NoRollbackRuleAttribute.class::isInstance)) {
            listener.warn(
                    "has noRollbackFor, which is ignored: a failed attempt is always rolled back, so that its retry does nothing twice",
                    "Catch the exception in the listener to keep its writes.");
        }
    }
}
