package dev.webhookinbox.it.guides

import dev.webhookinbox.WebhookListener
import dev.webhookinbox.WebhookPayload
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.withContext
import org.springframework.jdbc.core.simple.JdbcClient
import org.springframework.stereotype.Component

data class Booking(
    val id: String,
    val guestName: String,
    val nights: Int = 1,
)

@Component
class Bookings(
    private val jdbc: JdbcClient,
) {
    @WebhookListener("booking.confirmed")
    suspend fun confirm(
        @WebhookPayload("/data/booking") booking: Booking,
    ) {
        withContext(Dispatchers.IO) {
            jdbc.sql("insert into booking values (?, ?, ?)").params(booking.id, booking.guestName, booking.nights).update()
        }
    }
}
