package dev.webhookinbox.it.queue;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

/** {@code events-per-transaction} with JPA. In each test, four events change the balance of one account. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SharedJpaTransactionTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();
    private final App app = Backlog.app(db, Script.class, Bank.class)
            .using(Library.JPA)
            .retryingAtOnce(1)
            .set("webhooks.listeners.first.concurrency=1", "webhooks.listeners.first.events-per-transaction=10")
            .start();
    private final Accounts accounts = app.bean(Accounts.class);
    private final JdbcTemplate jdbc = app.bean(JdbcTemplate.class);

    @BeforeEach
    void openTheAccount() {
        db.jdbc().execute("""
                create table if not exists account (id integer primary key, balance integer check (balance >= 0));
                delete from account;
                delete from effect;
                insert into account values (1, 0)""");
    }

    @AfterAll
    void stop() {
        app.close();
    }

    /** The listener is given the number of its event. Each test has a tenant of its own. */
    private void runFourEvents(String tenant, IntConsumer listener) {
        app.bean(Script.class)
                .on(
                        "first",
                        event -> listener.accept(Integer.parseInt(event.id().substring(tenant.length()))));
        Backlog.build(app, () -> Backlog.send(app, tenant, "one.x", 0, 4));
        app.awaitNothingPending();
    }

    private Account account() {
        return accounts.findById(1).orElseThrow();
    }

    private int balanceInTheTable() {
        return requireNonNull(jdbc.queryForObject("select balance from account", Integer.class));
    }

    /** For each transaction that has committed, its events. */
    private List<String> transactions() {
        return jdbc.queryForList(
                "select string_agg(event_id, ' ' order by event_id) from effect group by xmin::text order by 1",
                String.class);
    }

    @Test
    void anEventSeesTheWritesOfTheOneBeforeThroughJdbcAndThroughJpa() {
        List<String> seen = new CopyOnWriteArrayList<>();

        runFourEvents("a", event -> {
            seen.add(balanceInTheTable() + "/" + account().balance);
            account().balance++;
        });

        assertThat(seen).containsExactly("0/0", "1/1", "2/2", "3/3");
        assertThat(balanceInTheTable()).isEqualTo(4);
        assertThat(transactions()).containsExactly("a0 a1 a2 a3");
    }

    @Test
    void anUpdateThatBypassesTheEntityIsNotOverwrittenByTheNextEvent() {
        runFourEvents("b", event -> {
            Account loaded = account();
            switch (event) {
                case 0 -> accounts.addTenToAll();
                case 2 -> jdbc.update("update account set balance = balance + 100");
                default -> loaded.balance++;
            }
        });

        assertThat(balanceInTheTable()).isEqualTo(112);
        assertThat(transactions()).containsExactly("b0 b1 b2 b3");
    }

    @Test
    void aChangeThatIsMadeToAnEventsEntityJustBeforeTheCommitIsSaved() {
        runFourEvents("c", event -> {
            account().balance++;
            if (event == 1) {
                app.bean(Bank.class).events.publishEvent(new BonusEarned(account()));
            }
        });

        assertThat(balanceInTheTable()).isEqualTo(104);
        assertThat(transactions()).containsExactly("c0 c1", "c2 c3");
    }

    @Test
    void aConstraintThatIsViolatedAtTheFlushFailsOnlyItsEvent() {
        runFourEvents("d", event -> account().balance += event == 2 ? -100 : 1);

        assertThat(balanceInTheTable()).isEqualTo(3);
        assertThat(transactions()).containsExactly("d0 d1", "d3");
        assertThat(app.awaitErrors("d2")).singleElement().asString().contains("account_balance_check");
        assertThat(app.eventsOf("booqr"))
                .filteredOn(event -> event.status() != WebhookStatus.DONE)
                .hasSize(1);
    }

    @Entity(name = "account")
    static class Account {

        @Id
        int id;

        int balance;
    }

    interface Accounts extends CrudRepository<Account, Integer> {

        @Modifying
        @Query("update account set balance = balance + 10")
        void addTenToAll();
    }

    record BonusEarned(Account account) {}

    @EntityScan(basePackageClasses = Account.class)
    @EnableJpaRepositories(considerNestedRepositories = true)
    static class Bank {

        final ApplicationEventPublisher events;

        Bank(ApplicationEventPublisher events) {
            this.events = events;
        }

        @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
        void pay(BonusEarned bonus) {
            bonus.account().balance += 100;
        }
    }
}
