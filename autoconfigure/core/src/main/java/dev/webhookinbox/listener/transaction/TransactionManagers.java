package dev.webhookinbox.listener.transaction;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Failures;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Knows which of the application's transaction managers cover the inbox's data source, and picks the listeners' usual one. */
final class TransactionManagers {

    private static final Logger log = LoggerFactory.getLogger(TransactionManagers.class);

    /** The name that Spring Data and Spring's test support fall back on. */
    private static final String USUAL_NAME = "transactionManager";

    private final Map<TransactionManager, String> names = new HashMap<>();

    /** What each manager binds to a transaction. Finding that out opens one, so it is done only where it matters. */
    private final Map<TransactionManager, Set<Object>> resources = new HashMap<>();

    private final DataSource inbox;
    private final @Nullable TransactionManager conventional;
    private final PlatformTransactionManager usual;

    TransactionManagers(DataSource inbox, ListableBeanFactory beans) {
        BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, TransactionManager.class)
                .forEach((name, manager) -> names.put(manager, name));
        TransactionManagementConfigurer configurer =
                beans.getBeanProvider(TransactionManagementConfigurer.class).getIfUnique();
        this.conventional = configurer != null
                ? configurer.annotationDrivenTransactionManager()
                : beans.getBeanProvider(TransactionManager.class).getIfUnique();
        this.inbox = inbox;
        this.usual = conventional instanceof PlatformTransactionManager platform && covers(platform)
                ? platform
                : choose(beans.getBeanProvider(PlatformTransactionManager.class)
                        .orderedStream()
                        .filter(this::covers)
                        .toList());
    }

    /** The manager for a listener that names none. */
    PlatformTransactionManager usual() {
        return usual;
    }

    /** The one that a plain {@code @Transactional} gets, if Spring can tell. */
    @Nullable
    TransactionManager conventional() {
        return conventional;
    }

    /** With any other manager, a listener's writes and its completion would commit apart. */
    boolean covers(TransactionManager manager) {
        return resourcesOf(manager).contains(inbox);
    }

    private Set<Object> resourcesOf(TransactionManager manager) {
        return resources.computeIfAbsent(
                manager,
                each -> each instanceof PlatformTransactionManager platform ? probe(platform, inbox) : Set.of());
    }

    String nameOf(TransactionManager manager) {
        return "'" + names.getOrDefault(manager, manager.getClass().getSimpleName()) + "'";
    }

    private PlatformTransactionManager choose(List<PlatformTransactionManager> covering) {
        if (covering.isEmpty()) {
            log.warn("No transaction manager of the application covers the webhook inbox's DataSource. Only"
                    + " what a listener writes to that DataSource through Spring JDBC happens exactly once.");
            return new JdbcTransactionManager(inbox);
        }
        // JPA's manager covers Spring JDBC too, so it serves every listener that a JDBC manager would.
        List<PlatformTransactionManager> widest = covering.stream()
                .filter(manager ->
                        covering.stream().noneMatch(other -> isWider(resourcesOf(other), resourcesOf(manager))))
                .toList();
        PlatformTransactionManager chosen = widest.stream()
                .filter(manager -> USUAL_NAME.equals(names.get(manager)))
                .findFirst()
                .orElse(widest.get(0));
        if (conventional != null
                || widest.stream().map(this::resourcesOf).distinct().count() > 1) {
            log.warn(
                    "Webhook listeners run under the transaction manager {}, which covers the inbox's DataSource. What they"
                            + " write under {} happens at least once. Name a listener's manager in @Transactional.",
                    nameOf(chosen),
                    names.keySet().stream()
                            .filter(other -> !other.equals(chosen))
                            .map(this::nameOf)
                            .sorted()
                            .collect(Collectors.joining(" or ")));
        }
        return chosen;
    }

    private static boolean isWider(Set<Object> resources, Set<Object> than) {
        return resources.size() > than.size() && resources.containsAll(than);
    }

    /** Trying it works for JDBC, JPA and any wrapper around them. */
    private static Set<Object> probe(PlatformTransactionManager manager, DataSource inbox) {
        if (manager.getClass().getSimpleName().endsWith("JtaTransactionManager")) {
            return Set.of(inbox);
        }
        try {
            return requireNonNull(new TransactionTemplate(manager).execute(status -> {
                status.setRollbackOnly();
                Set<Object> resources = new HashSet<>(
                        TransactionSynchronizationManager.getResourceMap().keySet());
                if (TransactionSynchronizationManager.hasResource(inbox)) {
                    resources.add(inbox);
                }
                return resources;
            }));
        } catch (RuntimeException e) {
            // It may need a tenant, and so must be taken at its word.
            Set<Object> declared = Stream.of("getDataSource", "getResourceFactory")
                    .flatMap(getter -> Stream.ofNullable(ClassUtils.getMethodIfAvailable(manager.getClass(), getter)))
                    .flatMap(getter -> Stream.ofNullable(ReflectionUtils.invokeMethod(getter, manager)))
                    .collect(Collectors.toSet());
            if (!declared.contains(inbox)) {
                log.warn("Passed over {}, which cannot start a transaction: {}", manager, Failures.summary(e));
            }
            return declared;
        }
    }
}
