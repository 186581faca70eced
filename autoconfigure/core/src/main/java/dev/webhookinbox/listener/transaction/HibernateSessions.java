package dev.webhookinbox.listener.transaction;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.jdbc.LogicalConnection;
import org.springframework.beans.factory.ListableBeanFactory;

/** What listeners need to know of Hibernate, where the application has it. */
final class HibernateSessions {

    private HibernateSessions() {}

    /** Under a manager that is not JPA's, Spring hands out an entity manager whose changes nobody ever flushes. */
    static void requireNoChangesOutsideTheTransaction() {
        for (EntityManager entities : EntityManagers.bound()) {
            if (!entities.isJoinedToTransaction()
                    && entities.getDelegate() instanceof Session session
                    && session.isDirty()) {
                throw new IllegalStateException(
                        "The listener has changed JPA entities that its transaction manager does not cover, so they"
                                + " would not be saved. Name JPA's manager in @Transactional on the listener");
            }
        }
    }

    /** Tells any thread whether the sessions of this thread's transaction have a connection now. */
    static BooleanSupplier areConnected() {
        List<LogicalConnection> connections = new ArrayList<>(1);
        for (EntityManager entities : EntityManagers.bound()) {
            if (entities.getDelegate() instanceof SharedSessionContractImplementor session) {
                connections.add(session.getJdbcCoordinator().getLogicalConnection());
            }
        }
        return () -> connections.stream().allMatch(LogicalConnection::isPhysicallyConnected);
    }

    /** True also for another provider's entity manager. */
    static boolean mayHaveWorkForTheCommit(EntityManager entities) {
        return !(entities.getDelegate() instanceof SessionImplementor session)
                || session.getActionQueue().hasBeforeTransactionActions();
    }

    static boolean hasTenants(ListableBeanFactory beans) {
        return beans.getBeanProvider(EntityManagerFactory.class).stream().anyMatch(factory -> {
            try {
                return factory.unwrap(SessionFactoryImplementor.class).getCurrentTenantIdentifierResolver() != null;
            } catch (PersistenceException anotherProvider) {
                return false;
            }
        });
    }
}
