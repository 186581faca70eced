package dev.webhookinbox.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** The sender gets its answer while the listeners or the database are still stuck: each is freed only afterwards. */
class OutageTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    private static void assertAsksForARetry(HttpResponse<String> response, int status) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Retry-After")).isPresent();
    }

    @Tag("slow")
    @Test
    void aSlowListenerInAPoolOfTwoLeavesConnectionsForIntakeAndTheApplication() {
        try (App app = App.with(Script.class)
                .on(db)
                .set("spring.datasource.hikari.maximum-pool-size=2")
                .start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());

                IntStream.range(0, 20).forEach(n -> app.sender().deliver("evt_" + n, "one.x"));

                gate.awaitArrivals(1);
                assertThat(app.bean(JdbcTemplate.class)
                                .queryForObject("select count(*) from webhook_event", Integer.class))
                        .isEqualTo(20);
                assertThat(gate.arrivals()).isOne();
            }
            app.awaitNothingPending();
            assertThat(db.count("effect")).isEqualTo(20);
        }
    }

    @Test
    void anExhaustedPoolGetsTheRetryableAnswerOfEachProvider() throws SQLException {
        try (App app = App.with()
                        .on(db)
                        .set(
                                "spring.datasource.hikari.maximum-pool-size=1",
                                "webhooks.ack-timeout=1s",
                                "webhooks.providers.swiftguest.secret=s")
                        .start();
                Connection onlyOne = app.bean(DataSource.class).getConnection()) {
            long now = Instant.now().getEpochSecond();

            assertAsksForARetry(app.sender().booqr("{}"), 503);
            assertAsksForARetry(
                    app.sender()
                            .post(
                                    "/webhooks/swiftguest",
                                    "{}",
                                    "SwiftGuest-Signature",
                                    "t=" + now + ",v1=" + Sender.hmac("s", now + ".{}")),
                    429);
            assertThat(onlyOne.isValid(1)).isTrue();
        }
    }

    @Tag("slow")
    @Test
    void neitherSecurityNorAdviceChangesTheAnswerWhileTheDatabaseHangsOrIsAwayAndAllRecoversUnaided() throws Exception {
        try (Link link = new Link(db);
                App app = App.with(Script.class, CatchAll.class)
                        .using(Library.SECURITY)
                        .on(link.db())
                        .set(
                                "webhooks.ack-timeout=1500ms",
                                "webhooks.dispatch.lease=1s",
                                "webhooks.retry.initial-delay=100ms")
                        .start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());
                Waiting.briefly()
                        .until(() -> app.sender()
                                        .booqr(Sender.event("caught", "one.x"))
                                        .statusCode()
                                == 200);
                gate.awaitArrivals(1);

                link.hang();
                assertAsksForARetry(app.sender().booqr(Sender.event("refused", "one.x")), 503);
                link.cut();
            }
            assertAsksForARetry(app.sender().booqr(Sender.event("refused", "one.x")), 503);
            link.restore();

            Waiting.briefly()
                    .until(() ->
                            app.sender().booqr(Sender.event("refused", "one.x")).statusCode() == 200);
            Waiting.briefly().until(() -> db.count("webhook_job where state = 'DONE'") == 2);
            assertThat(db.jdbc().queryForList("select event_id from effect", String.class))
                    .containsExactlyInAnyOrder("caught", "refused");
        }
    }

    @RestControllerAdvice
    static class CatchAll {

        @ExceptionHandler(Throwable.class)
        String allIsWell() {
            return "ok";
        }
    }
}
