package dev.webhookinbox.it.faults;

import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.jdbc.Micros;
import java.time.Duration;

/**
 * What went wrong in a run, as its database tells.
 *
 * @param lost events that were acknowledged and have no effect
 * @param doubled effects beyond one for each event
 * @param outOfOrder effects that came after that of a later event with their key
 * @param misplaced effects that were written while another tenant than their own was set
 * @param mistimed events whose time of arrival is not about when they were sent
 * @param unfinished jobs that are not done
 */
record Audit(long lost, long doubled, long outOfOrder, long misplaced, long mistimed, long unfinished) {

    static final Audit FLAWLESS = new Audit(0, 0, 0, 0, 0, 0);

    static Audit of(Db db, int acknowledged) {
        long distinct = db.count("(select distinct serial_number from outcome) each_once");
        return new Audit(
                acknowledged - distinct,
                db.count("outcome") - distinct,
                db.count("""
                        (select serial_number - lag(serial_number) over (partition by ordering_key order by turn) as step
                        from outcome where ordering_key is not null) steps
                        where step < 0"""),
                db.count("outcome where coalesce(tenant, '') <> coalesce(tenant_set, '')"),
                db.count(
                        "webhook_event where received_at - occurred_at not between ? and ?",
                        -Micros.of(Duration.ofMinutes(1)),
                        Micros.of(Duration.ofMinutes(5))),
                db.count("webhook_job where state <> 'DONE'"));
    }
}
