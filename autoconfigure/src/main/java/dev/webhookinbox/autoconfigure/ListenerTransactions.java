package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.support.Failures;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Finds the application's transaction manager for the inbox's data source. */
final class ListenerTransactions {

    private static final Logger log = LoggerFactory.getLogger(ListenerTransactions.class);

    private ListenerTransactions() {}

    /** With any other manager, a listener's writes and its completion would commit apart. */
    static PlatformTransactionManager on(DataSource dataSource, ListableBeanFactory beans) {
        ObjectProvider<PlatformTransactionManager> managers = beans.getBeanProvider(PlatformTransactionManager.class);
        return Stream.concat(Stream.ofNullable(managers.getIfUnique()), managers.orderedStream())
                .filter(manager -> manages(manager, dataSource))
                .findFirst()
                .orElseGet(() -> {
                    log.warn("No transaction manager of the application covers the webhook inbox's DataSource. Only"
                            + " what a listener writes to that DataSource through Spring JDBC happens exactly once.");
                    return new JdbcTransactionManager(dataSource);
                });
    }

    /** Trying it works for JDBC, JPA and any wrapper around them. */
    private static boolean manages(PlatformTransactionManager manager, DataSource dataSource) {
        if (manager.getClass().getSimpleName().endsWith("JtaTransactionManager")) {
            return true;
        }
        try {
            return Boolean.TRUE.equals(new TransactionTemplate(manager).execute(status -> {
                status.setRollbackOnly();
                return TransactionSynchronizationManager.hasResource(dataSource);
            }));
        } catch (TransactionException e) {
            log.warn("Passed over {}, which cannot start a transaction: {}", manager, Failures.summary(e));
            return false;
        }
    }
}
