package dev.webhookinbox.it.guides

import dev.webhookinbox.it.support.App
import dev.webhookinbox.it.support.Db
import dev.webhookinbox.it.support.Page
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class KotlinGuideTest {
    @Test
    fun savesABookingAndRefusesOneWithoutAName() {
        val db = Db.inMemory()
        val guide = Page.at("docs/guides/kotlin.md").application(db, Bookings::class.java)
        guide.without("webhooks.providers.booqr.secret").set("BOOQR_SECRET=${App.SECRET}").start().use { app ->
            app.sender().deliver("""{"id":"1","type":"booking.confirmed","data":{"booking":{"id":"a","guest_name":"Guest 1"}}}""")
            app.sender().deliver("""{"id":"2","type":"booking.confirmed","data":{"booking":{"id":"b"}}}""")

            assertThat(app.awaitErrors("1")).isEmpty()
            assertThat(app.awaitErrors("2").single()).contains("guestName")
            assertThat(db.count("booking where guest_name = 'Guest 1' and nights = 1")).isOne()
        }
    }
}
