package dev.webhookinbox.it.listener

import dev.webhookinbox.WebhookEvent
import dev.webhookinbox.WebhookListener
import dev.webhookinbox.WebhookPayload
import dev.webhookinbox.it.support.App
import dev.webhookinbox.it.support.Engine
import dev.webhookinbox.it.support.Library
import dev.webhookinbox.it.support.Waiting
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Positive
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.jdbc.core.JdbcTemplate
import org.springframework.transaction.annotation.Transactional
import org.springframework.transaction.support.TransactionSynchronization
import org.springframework.transaction.support.TransactionSynchronizationManager
import org.springframework.transaction.support.TransactionTemplate
import java.util.concurrent.CopyOnWriteArrayList

class KotlinTest {
    private val db = Engine.POSTGRESQL.create().withEffects()

    private fun start(listeners: Class<*>) =
        App
            .with(listeners)
            .using(Library.VALIDATION)
            .on(db)
            .retryingAtOnce(2)
            .start()

    private fun App.errors(
        id: String,
        type: String,
        fields: String = "",
    ): List<String> {
        sender().deliver("""{"id":"$id","type":"$type"$fields}""")
        return awaitErrors(id)
    }

    @ParameterizedTest
    @ValueSource(classes = [Suspending::class, SuspendingBehindAProxy::class])
    fun `a suspending listener is awaited, and keeps its transaction on every dispatcher`(listeners: Class<out Suspending>) {
        start(listeners).use { app ->
            assertThat(app.errors("evt_1", "x")).singleElement().asString().startsWith("java.lang.IllegalStateException: once more")

            assertThat(db.effects("evt_1")).isEqualTo(10)
            assertThat(db.count("effect e, webhook_job j where e.xmin = j.xmin")).isEqualTo(10)
            Waiting.briefly().until { app.bean(listeners).commits().isNotEmpty() }
            assertThat(app.bean(listeners).commits()).containsExactly(2)
        }
    }

    @Test
    fun `a default argument stands in for what is absent`() {
        start(Defaults::class.java).use { app ->
            assertThat(app.errors("absent", "plain")).isEmpty()
            assertThat(app.errors("given", "plain", ""","note":"given","count":2,"room":null,"guest":"g2"""")).isEmpty()
            assertThat(app.errors("suspending", "suspending")).isEmpty()
            assertThat(app.errors("class", "class", ""","data":{"device_id":"d1"}""")).isEmpty()

            assertThat(app.bean(Defaults::class.java).seen).containsExactly("x 7 lobby g1", "given 2 null g2", "x", "d1 3")
            assertThat(app.errors("invalid", "suspending", ""","count":-1""")).singleElement().asString().contains("greater than 0")
        }
    }

    @ParameterizedTest
    @ValueSource(strings = ["flow", "job"])
    fun `a returned flow or job is awaited`(type: String) {
        start(Later::class.java).use { app ->
            assertThat(app.errors("evt_1", type)).singleElement().asString().contains("once more")
        }
    }

    @Test
    fun `a returned job needs transactional = false`() {
        assertThatThrownBy { start(TransactionalJob::class.java).close() }.hasMessageContaining("transactional = false")
    }

    open class Suspending(
        private val jdbc: JdbcTemplate,
        private val transactions: TransactionTemplate,
    ) {
        private val commits = CopyOnWriteArrayList<Int>()

        open fun commits(): List<Int> = commits

        @WebhookListener("x")
        open suspend fun handle(event: WebhookEvent) {
            fun write() = jdbc.update("insert into effect values ('kotlin', ?)", event.id())
            delay(20)
            write()
            coroutineScope { List(8) { async(Dispatchers.IO) { write() } }.awaitAll() }
            withContext(Dispatchers.IO) {
                transactions.executeWithoutResult {
                    write()
                    TransactionSynchronizationManager.registerSynchronization(
                        object : TransactionSynchronization {
                            override fun afterCommit() {
                                commits.add(event.attempt())
                            }
                        },
                    )
                }
            }
            check(event.attempt() > 1) { "once more" }
        }
    }

    open class SuspendingBehindAProxy(
        jdbc: JdbcTemplate,
        transactions: TransactionTemplate,
    ) : Suspending(jdbc, transactions) {
        @Transactional
        override suspend fun handle(event: WebhookEvent) = super.handle(event)
    }

    @JvmInline
    value class Guest(
        val id: String,
    )

    data class Device(
        val deviceId: String,
        val retries: Int = 3,
    )

    class Defaults {
        val seen = CopyOnWriteArrayList<String>()

        @WebhookListener("plain")
        fun plain(
            @WebhookPayload("/note") note: String = "x",
            @WebhookPayload("/count") count: Int = 7,
            @WebhookPayload("/room") room: String? = "lobby",
            @WebhookPayload("/guest") guest: Guest = Guest("g1"),
        ) {
            seen.add("$note $count $room ${guest.id}")
        }

        @WebhookListener("suspending")
        private suspend fun suspending(
            @NotBlank @WebhookPayload("/note") note: String = "x",
            @Positive @WebhookPayload("/count") count: Int = 1,
        ) {
            delay(count.toLong())
            seen.add(note)
        }

        @WebhookListener("class")
        fun dataClass(
            @WebhookPayload("/data") device: Device,
        ) {
            seen.add("${device.deviceId} ${device.retries}")
        }
    }

    class Later {
        private suspend fun work(event: WebhookEvent) {
            delay(100)
            check(event.attempt() > 1) { "once more" }
        }

        @WebhookListener("flow", transactional = false)
        fun cold(event: WebhookEvent): Flow<Unit> = flow { emit(work(event)) }

        @WebhookListener("job", transactional = false)
        fun launched(event: WebhookEvent): Job = CoroutineScope(Dispatchers.Default).launch { work(event) }
    }

    class TransactionalJob {
        @WebhookListener("x")
        fun handle(): Job = Job()
    }
}
