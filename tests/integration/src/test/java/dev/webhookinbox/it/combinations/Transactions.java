package dev.webhookinbox.it.combinations;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.support.ProxyDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/** What stands between the listener and the pool. */
enum Transactions implements Value {
    JDBC,

    JPA {
        @Override
        public List<Class<?>> beans() {
            return List.of(Writer.Jpa.class);
        }

        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.using(Library.JPA).set("spring.data.jpa.repositories.enabled=false");
        }

        @Override
        public void confirm(Trial trial) {
            assertThat(trial.instance().bean(PlatformTransactionManager.class))
                    .isInstanceOf(JpaTransactionManager.class);
        }
    },

    LAZY_PROXY {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            wrap(app, LazyConnectionDataSourceProxy::new);
        }

        @Override
        DataSource poolBehind(DataSource dataSource) {
            return requireNonNull(((LazyConnectionDataSourceProxy) dataSource).getTargetDataSource());
        }
    },

    /** The proxy that JDBC tracing uses. */
    TRACING_PROXY {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            wrap(
                    app,
                    pool -> ProxyDataSourceBuilder.create(pool).proxyResultSet().build());
        }

        @Override
        DataSource poolBehind(DataSource dataSource) {
            return ((ProxyDataSource) dataSource).getDataSource();
        }
    };

    @Override
    public List<Class<?>> beans() {
        return List.of(Writer.Jdbc.class);
    }

    DataSource poolBehind(DataSource dataSource) {
        return dataSource;
    }

    private static void wrap(App.Builder app, UnaryOperator<DataSource> proxy) {
        app.bean(BeanPostProcessor.class, new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof DataSource pool ? proxy.apply(pool) : bean;
            }
        });
    }
}
