package dev.webhookinbox.it.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.admin.Purge;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.store.Lane;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hostile sizes get their answer, and the application lives. It would exit on an OutOfMemoryError. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class SmallHeapTest {

    private static final int LIMIT = 5 * 1024 * 1024;

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    /** Its own purge must leave the rows from 1970 to the test that counts what is read and purged. */
    @AutoClose
    private final Instance instance = new Instance(App.with().on(db).set("webhooks.retention=36500d")).awaitStart();

    private final Sender sender = instance.sender();

    SmallHeapTest() throws IOException {}

    @AfterEach
    void stillWorks() {
        String id = UUID.randomUUID().toString();
        Waiting.briefly().until(() -> sender.booqr(Sender.event(id, "work.x")).statusCode() == 200);
        Waiting.briefly().until(() -> db.effects(id) == 1);
    }

    @Test
    void anEndlessChunkedBodyGets413() throws IOException {
        byte[] chunk = ("10000\r\n" + "x".repeat(0x10000) + "\r\n").getBytes(UTF_8);

        assertThat(sender.raw("Transfer-Encoding: chunked", out -> {
                    for (int i = 0; i < 100_000; i++) {
                        out.write(chunk);
                    }
                }))
                .isEqualTo(413);
    }

    @Test
    void aFalseContentLengthIsAnsweredWithoutTheBodyThatItPromises() throws IOException {
        assertThat(sender.raw("Content-Length: 99999999999", out -> out.write('{')))
                .isEqualTo(413);
        assertThat(sender.raw("Content-Length: " + LIMIT, out -> out.write(new byte[100_000])))
                .isEqualTo(503);
    }

    @ParameterizedTest
    @CsvSource({"true, 200", "false, 401"})
    void twoHundredParallelBodiesAtTheLimitAreEachAnswered(boolean signed, int verdict)
            throws GeneralSecurityException {
        byte[] padding = ("\",\"type\":\"work.big\",\"pad\":\"" + "x".repeat(LIMIT - 100) + "\"}").getBytes(UTF_8);
        List<String> signatures = IntStream.range(0, 200)
                .mapToObj(
                        n -> signed ? Sender.hmac(App.SECRET, "{\"id\":\"big" + n + new String(padding, UTF_8)) : "00")
                .toList();

        List<Integer> statuses = Waiting.inParallel(200, 200, n -> {
            byte[] start = ("{\"id\":\"big" + n).getBytes(UTF_8);
            return sender.raw(
                    "X-BOOQR-Signature: " + signatures.get(n) + "\r\nContent-Length: "
                            + (start.length + padding.length),
                    out -> {
                        out.write(start);
                        out.write(padding);
                    });
        });

        assertThat(statuses).contains(verdict).isSubsetOf(verdict, 503);
        Waiting.briefly()
                .untilAsserted(() -> assertThat(IntStream.range(0, 200).filter(n -> statuses.get(n) == 200))
                        .allMatch(n -> db.effects("big" + n) == 1));
    }

    @ParameterizedTest
    @CsvSource({"1000, 413", "4, 401"})
    void smallBodiesThatInflateToMegabytesAreEachAnswered(int megabytes, int verdict) {
        // One gzip file may hold many members, so a gigabyte takes no time to make.
        byte[] member = Sender.gzip(new byte[1024 * 1024]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        IntStream.range(0, megabytes).forEach(n -> bomb.writeBytes(member));

        List<Integer> statuses = Waiting.inParallel(
                100,
                100,
                n -> sender.call(
                                "POST",
                                "/webhooks/booqr",
                                bomb.toByteArray(),
                                "Content-Encoding",
                                "gzip",
                                "X-BOOQR-Signature",
                                "00")
                        .statusCode());

        assertThat(statuses).contains(verdict).isSubsetOf(verdict, 503);
    }

    @Test
    void deeplyNestedJsonIsStoredAsUnknown() {
        sender.deliver("[".repeat(LIMIT));

        assertThat(db.count("webhook_event where event_type = 'unknown'")).isOne();
    }

    @Test
    void aLargeBacklogAmongManyFinishedRowsIsClaimedByIndexAndPurgedInBatches() {
        db.jdbc().update("""
                with stored as (
                    insert into webhook_event (event_key, provider, event_id, event_type, received_at, body)
                    select n, 'booqr', 'old' || n, 'work.x', n, '{}' from generate_series(1, ?) n
                    returning seq, received_at)
                insert into webhook_job (event_seq, listener, state, lane, due_at, provider, event_size, event_time)
                select seq, 'work', case when received_at <= ? then 'DONE' else 'READY' end, ?, received_at, 'booqr', 2, 0 from stored""", 550_000, 500_000, Lane.of("booqr", "work").name());

        Waiting.patiently().until(() -> db.count("effect where event_id like 'old%'") == 50_000);
        // Scanning or sorting the backlog for each claim would read hundreds of times as many rows.
        assertThat(db.count(
                        "pg_stat_user_tables where relname = 'webhook_job' and idx_tup_fetch + seq_tup_read < 3000000"))
                .isOne();

        // The first four batches also hold whatever the other tests have sent, which is too young to go.
        long old = 2000 - db.count("webhook_event where seq < (select seq from webhook_event where received_at = 1)");
        AtomicInteger batches = new AtomicInteger();
        assertThat(new Purge(new Database(db.jdbc().getDataSource(), "webhook_", null))
                        .deleteOlderThan(Duration.ofDays(30), () -> batches.incrementAndGet() <= 4))
                .isEqualTo(old);
    }
}
