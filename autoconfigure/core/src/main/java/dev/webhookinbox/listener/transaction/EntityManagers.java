package dev.webhookinbox.listener.transaction;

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

    static boolean areBound() {
        return !bound().isEmpty();
    }

    static void clear() {
        bound().forEach(EntityManager::clear);
    }
}
