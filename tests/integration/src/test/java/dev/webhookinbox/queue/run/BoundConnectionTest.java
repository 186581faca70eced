package dev.webhookinbox.queue.run;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.store.CompletionRepository;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

@NullMarked
@Tag("slow")
class BoundConnectionTest {

    private final AtomicReference<@Nullable BoundConnection> bound = new AtomicReference<>();

    @Test
    void askingWhileAJpaSessionClosesTakesNoConnectionFromThePool() {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(Db.inMemory().url());
            DataSource dataSource = askingOnClose(pool);
            Database database = new Database(dataSource, "webhook_", null);
            LocalContainerEntityManagerFactoryBean jpa = new LocalContainerEntityManagerFactoryBean();
            jpa.setDataSource(dataSource);
            jpa.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            jpa.setManagedTypes(PersistenceManagedTypes.of());
            jpa.afterPropertiesSet();
            try (EntityManagerFactory factory = requireNonNull(jpa.getObject())) {
                new TransactionTemplate(new JpaTransactionManager(factory)).executeWithoutResult(status -> {
                    ListenerCall call =
                            new ListenerCall(List.of(), database, new CompletionRepository(database), job -> true);
                    call.transactionBegun(() -> true);
                    bound.set(call.transaction());
                    TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                        @Override
                        public void afterCompletion(int outcome) {
                            call.transactionEnded(null);
                        }
                    });
                    assertThat(pool.getHikariPoolMXBean().getActiveConnections())
                            .isOne();
                });

                assertThat(bound).as("what is yet to be asked").hasNullValue();
                assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
            }
        }
    }

    /** Asks at the moment at which another thread's question does harm. */
    private DataSource askingOnClose(DataSource target) {
        return new DelegatingDataSource(target) {
            @Override
            public Connection getConnection() throws SQLException {
                ProxyFactory connection = new ProxyFactory(Connection.class, (MethodInterceptor) call -> {
                    BoundConnection asked = call.getMethod().getName().equals("close") ? bound.getAndSet(null) : null;
                    if (asked != null) {
                        asked.physical();
                    }
                    return call.proceed();
                });
                connection.setTarget(super.getConnection());
                return (Connection) connection.getProxy();
            }
        };
    }
}
