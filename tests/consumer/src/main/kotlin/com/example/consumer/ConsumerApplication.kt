package com.example.consumer

import dev.webhookinbox.WebhookListener
import dev.webhookinbox.WebhookPayload
import kotlinx.coroutines.delay
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.runApplication

data class Booking(
    val objectId: String,
    val language: String = "Kotlin",
)

@SpringBootApplication
class ConsumerApplication {
    @WebhookListener("booking.confirmed")
    suspend fun confirm(
        @WebhookPayload("/data/booking") booking: Booking,
    ) {
        delay(1)
        println("Confirmed ${booking.objectId} in ${booking.language}")
    }
}

fun main(args: Array<String>) {
    runApplication<ConsumerApplication>(*args)
}
