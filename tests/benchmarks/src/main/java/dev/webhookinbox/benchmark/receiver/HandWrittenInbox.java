package dev.webhookinbox.benchmark.receiver;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Profile;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The usual inbox: an insert for each request, then the effect and the status in one transaction. */
@Component
@Profile("hand-written")
class HandWrittenInbox implements HandWrittenController.Inbox {

    private final ExecutorService workers = Executors.newFixedThreadPool(8);
    private final JdbcTemplate jdbc;
    private final TransactionTemplate transactions;
    private final Effects effects;
    private final String insert;

    HandWrittenInbox(
            JdbcTemplate jdbc,
            TransactionTemplate transactions,
            Effects effects,
            @Value("${spring.datasource.url}") String url) {
        boolean mysql = url.startsWith("jdbc:mysql:");
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.effects = effects;
        this.insert = mysql
                ? "insert ignore into inbox (id, type, body) values (?, ?, ?)"
                : "insert into inbox (id, type, body) values (?, ?, ?) on conflict do nothing";
        jdbc.execute(mysql ? """
                create table inbox (
                    id varchar(64) primary key, type varchar(64) not null, body blob not null,
                    status varchar(8) not null default 'PENDING', received_at timestamp not null default now())""" : """
                create table inbox (
                    id text primary key, type text not null, body bytea not null,
                    status text not null default 'PENDING', received_at timestamptz not null default now())""");
    }

    @Override
    public void accept(HandWrittenController.Event event, byte[] body) {
        if (jdbc.update(insert, event.id(), event.type(), body) == 1) {
            workers.execute(() -> transactions.executeWithoutResult(status -> {
                effects.apply(event.data().booking());
                jdbc.update("update inbox set status = 'DONE' where id = ?", event.id());
            }));
        }
    }
}
