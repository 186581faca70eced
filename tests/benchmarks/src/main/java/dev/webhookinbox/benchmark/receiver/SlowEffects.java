package dev.webhookinbox.benchmark.receiver;

import java.util.List;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Profile;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Makes each call of the listener take as long as the benchmark has last asked for. */
@RestController
@Primary
@Profile("slow")
class SlowEffects extends Effects {

    private volatile int millis;

    SlowEffects(JdbcTemplate jdbc) {
        super(jdbc);
    }

    @PostMapping("/listener-millis/{millis}")
    void take(@PathVariable("millis") int millis) {
        this.millis = millis;
    }

    @Override
    void apply(Booking booking) {
        super.apply(booking);
        linger();
    }

    @Override
    void applyAll(List<Booking> bookings) {
        super.applyAll(bookings);
        linger();
    }

    private void linger() {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
