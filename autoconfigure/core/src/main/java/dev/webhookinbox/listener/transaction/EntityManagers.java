package dev.webhookinbox.listener.transaction;

import dev.webhookinbox.listener.method.OptionalLibrary;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The JPA entity managers that are bound to this thread's transaction. */
final class EntityManagers {

    private EntityManagers() {}

    static List<EntityManager> bound() {
        return TransactionSynchronizationManager.getResourceMap().values().stream()
                .filter(EntityManagerHolder.class::isInstance)
                .map(holder -> ((EntityManagerHolder) holder).getEntityManager())
                .toList();
    }

    static void flush() {
        bound().stream().filter(EntityManager::isJoinedToTransaction).forEach(EntityManager::flush);
    }

    /** Such work skips entities that have been cleared. Only Hibernate tells whether there is any. */
    static boolean mayHaveWorkForTheCommit() {
        return bound().stream()
                .anyMatch(entities ->
                        !OptionalLibrary.HIBERNATE.isPresent() || HibernateSessions.mayHaveWorkForTheCommit(entities));
    }

    static void clear() {
        bound().forEach(EntityManager::clear);
    }
}
