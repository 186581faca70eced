package dev.webhookinbox.it.combinations

import dev.webhookinbox.WebhookEvent
import dev.webhookinbox.WebhookListener
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.withContext

/** Writes on the listener's thread, then on another, and then on the listener's again. */
internal class Suspending : Listener.Bean() {
    @WebhookListener("*")
    suspend fun on(event: WebhookEvent) {
        val call = begin(listOf(event))
        withContext(Dispatchers.IO) { call.proceed() }
        call.finish()
    }
}
