package dev.webhookinbox.benchmark.receiver;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** What every contender does with an event: it inserts one row, which notes when the work started. */
@Component
class Effects {

    private static final String INSERT = "insert into effect (booking, started) values (?, ?)";

    private final JdbcTemplate jdbc;

    Effects(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    void apply(Booking booking) {
        jdbc.update(INSERT, booking.id(), now());
    }

    void applyAll(List<Booking> bookings) {
        jdbc.batchUpdate(
                INSERT,
                bookings.stream()
                        .map(booking -> new Object[] {booking.id(), now()})
                        .toList());
    }

    private static long now() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }

    record Booking(String id, String guestName, String status, long totalPrice) {}
}
