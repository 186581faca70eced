package dev.webhookinbox.it.combinations;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.it.support.App;
import java.sql.Connection;
import java.util.UUID;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.apache.tomcat.jdbc.pool.DataSourceProxy;

/** The connection pool, as Spring Boot builds it from properties. */
enum Pool implements Value {
    DEFAULT,

    AUTO_COMMIT_OFF {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            super.setUp(app, trial);
            app.set("spring.datasource.hikari.auto-commit=false");
        }

        @Override
        boolean autoCommit() {
            return false;
        }
    },

    SERIALIZABLE {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            super.setUp(app, trial);
            app.set("spring.datasource.hikari.transaction-isolation=TRANSACTION_SERIALIZABLE");
        }

        @Override
        int isolation(Database database) {
            return Connection.TRANSACTION_SERIALIZABLE;
        }
    },

    SET_ROLE {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            super.setUp(app, trial);
            // Roles belong to the server, which all trials share.
            String role = "role_" + UUID.randomUUID().toString().substring(0, 8);
            trial.combination().database().createRole(trial.db(), role, role + "_user");
            app.set(
                    "spring.datasource.username=" + role + "_user",
                    "spring.datasource.hikari.connection-init-sql=SET ROLE " + role);
        }
    },

    DBCP {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set(
                    "spring.datasource.type=" + BasicDataSource.class.getName(),
                    "spring.datasource.dbcp2.max-total=" + SIZE,
                    "spring.datasource.dbcp2.max-idle=" + SIZE,
                    "spring.datasource.dbcp2.max-wait-millis=30000");
        }

        @Override
        int borrowed(DataSource pool) {
            return ((BasicDataSource) pool).getNumActive();
        }
    },

    TOMCAT {
        @Override
        public void setUp(App.Builder app, Trial trial) {
            app.set(
                    "spring.datasource.type=org.apache.tomcat.jdbc.pool.DataSource",
                    "spring.datasource.tomcat.max-active=" + SIZE,
                    "spring.datasource.tomcat.max-idle=" + SIZE,
                    // By default this pool lends a broken connection for three more seconds.
                    "spring.datasource.tomcat.validation-interval=0");
        }

        @Override
        int borrowed(DataSource pool) {
            return ((DataSourceProxy) pool).getActive();
        }
    };

    static final int SIZE = 16;

    @Override
    public void setUp(App.Builder app, Trial trial) {
        app.set("spring.datasource.hikari.maximum-pool-size=" + SIZE);
    }

    int borrowed(DataSource pool) {
        return ((HikariDataSource) pool).getHikariPoolMXBean().getActiveConnections();
    }

    boolean autoCommit() {
        return true;
    }

    int isolation(Database database) {
        return database.usualIsolation();
    }
}
