package dev.webhookinbox.benchmark.receiver;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import javax.sql.DataSource;
import org.springframework.context.annotation.Profile;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** A db-scheduler task for each event, with lock-and-fetch polling. */
@Component
@Profile("db-scheduler")
class SchedulerInbox implements HandWrittenController.Inbox {

    private final OneTimeTask<byte[]> task;
    private final Scheduler scheduler;

    SchedulerInbox(DataSource dataSource, JdbcTemplate jdbc, JsonMapper json, Effects effects) {
        jdbc.execute("""
                create table scheduled_tasks (
                    task_name text not null, task_instance text not null, task_data bytea,
                    execution_time timestamptz not null, picked boolean not null, picked_by text,
                    last_success timestamptz, last_failure timestamptz, consecutive_failures int,
                    last_heartbeat timestamptz, version bigint not null, priority smallint,
                    primary key (task_name, task_instance));
                create index on scheduled_tasks (execution_time);
                create index on scheduled_tasks (last_heartbeat)""");
        this.task = Tasks.oneTime("webhook", byte[].class)
                .execute((instance, context) ->
                        effects.apply(json.readValue(instance.getData(), HandWrittenController.Event.class)
                                .data()
                                .booking()));
        this.scheduler = Scheduler.create(dataSource, task)
                .threads(8)
                .pollingInterval(Duration.ofMillis(100))
                .pollUsingLockAndFetch(4.0, 20.0)
                .build();
        scheduler.start();
    }

    @Override
    public void accept(HandWrittenController.Event event, byte[] body) {
        scheduler.scheduleIfNotExists(task.instance(event.id(), body), Instant.now());
    }
}
