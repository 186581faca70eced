package dev.webhookinbox.it.actuate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.FILE;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@Tag("slow")
class DashboardTest {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Db db = Engine.H2.create().withEffects();

    private App.Builder application(Class<?>... beans) {
        return App.with(beans)
                .on(db)
                .using(Library.ACTUATOR)
                .set(
                        "management.endpoints.web.exposure.include=webhooks",
                        "management.endpoint.webhooks.access=unrestricted");
    }

    @ParameterizedTest
    @ValueSource(classes = {BootsDefault.class, SinglePageCsrf.class})
    void findsADeadEventAndRetriesItBehindALoginWithCsrfAndAContextPath(Class<?> security) {
        try (Chromium page = new Chromium();
                App app = application(Script.class, security)
                        .using(Library.SECURITY)
                        .set("spring.security.user.password=pw", "server.servlet.context-path=/shop")
                        .start()) {
            app.bean(Script.class).on("first", event -> {
                throw new WebhookRejectedException("the ledger is closed");
            });
            app.sender().signed("/shop/webhooks/booqr", App.SECRET, Sender.event("evt_dead", "one.x"));
            app.sender().signed("/shop/webhooks/booqr", App.SECRET, Sender.event("evt_fine", "other.x"));
            app.awaitNothingPending();
            app.bean(Script.class).reset();
            page.driver().get("http://127.0.0.1:" + app.sender().port() + "/shop/actuator/webhooks/dashboard");
            page.driver().findElement(By.name("username")).sendKeys("user");
            page.driver().findElement(By.name("password")).sendKeys("pw\n");

            page.awaitText("#rows", "evt_fine", "evt_dead");
            page.click(".tile[data-status=DEAD]");
            Waiting.briefly().until(() -> page.count("#rows tr") == 1);
            page.click("#rows tr");
            page.awaitText("#detail", "evt_dead", "the ledger is closed");
            page.click("#retry");

            page.awaitText("#detail-status", "done");
            assertThat(db.effects("evt_dead")).isOne();
        }
    }

    @Test
    void aClickInAnEventsPanelDoesWhatItSaysAndOneBesideItClosesIt() {
        try (Chromium page = new Chromium();
                App app = application(Script.class).start()) {
            app.bean(Script.class).on("first", event -> {
                throw new WebhookRejectedException("the ledger is closed");
            });
            app.sender().deliver("evt_dead", "one.x");
            app.awaitNothingPending();
            Path downloads = page.saveDownloads();
            page.driver().get("http://127.0.0.1:" + app.sender().port() + "/actuator/webhooks/dashboard");
            page.click("#rows tr");

            page.click("#detail summary");
            page.awaitText("#detail details pre", "at " + DashboardTest.class.getName());

            page.click("#download");
            Waiting.briefly()
                    .untilAsserted(() -> assertThat(downloads.toFile().listFiles())
                            .singleElement(FILE)
                            .hasContent(Sender.event("evt_dead", "one.x")));
            assertThat(page.count("#detail[open]")).isOne();

            new Actions(page.driver()).moveToLocation(5, 300).click().perform();
            Waiting.briefly().until(() -> page.count("#detail[open]") == 0);
        }
    }

    @Test
    void showsMarkupAsTextAndReplaysManyOnAManagementPort() {
        try (Chromium page = new Chromium();
                App app = application(Script.class)
                        .set("management.server.port=0", "management.server.address=127.0.0.1")
                        .start()) {
            IntStream.range(0, 30).forEach(n -> app.sender().deliver("evt_" + n, "other.x"));
            app.sender()
                    .signed(
                            "/webhooks/booqr",
                            App.SECRET,
                            "{\"id\":\"id%s\",\"type\":\"one.%1$s\",\"note\":\"</pre>%1$s\",\"big\":9007199254740993}"
                                    .formatted(MARKUP),
                            "X-Note",
                            "header" + MARKUP);
            app.sender().post("/webhooks/%3Cimg%20src=x%3E", "{}");
            app.awaitNothingPending();
            Sender management = new Sender(Integer.parseInt(app.property("local.management.port")));
            page.driver().get("http://127.0.0.1:" + management.port() + "/actuator/webhooks/dashboard");

            page.awaitText("#providers", "http://127.0.0.1:" + app.sender().port() + "/webhooks/booqr");
            page.awaitText("#rejections", "<img src=x>");
            page.click("#rows tr");
            page.awaitText(
                    "#detail",
                    "id" + MARKUP,
                    "one." + MARKUP,
                    "</pre>" + MARKUP,
                    "header" + MARKUP,
                    "9007199254740993");
            assertThat(page.count("img")).as("only the logo").isOne();
            assertThat(management
                            .get("/actuator/webhooks/dashboard")
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElseThrow())
                    .contains("default-src 'none'")
                    .doesNotContain("unsafe");

            page.click("#close");
            page.click("#older");
            page.awaitText("#rows", "evt_0");
            page.driver().findElement(By.name("type")).sendKeys("other.*");
            page.click("#replay-all");
            page.click("#agree");
            page.awaitText("#toast", "Queued 30 events");
            Waiting.briefly().until(() -> db.count("effect") == 61);
        }
    }

    @Test
    void anIncidentFromStartToFinish() throws IOException {
        try (Chromium page = new Chromium();
                App app = application(Script.class).retryingAtOnce(2).start()) {
            IntConsumer order = n -> app.sender()
                    .deliver("{\"id\":\"evt_%d\",\"type\":\"one.paid\",\"order\":\"order-%d\"}".formatted(n, 4710 + n));
            app.bean(Script.class).on("first", event -> {
                throw new IOException("The ledger is down " + MARKUP);
            });
            IntStream.range(0, 3).forEach(order);
            app.sender().deliver("evt_new", "new" + MARKUP);
            app.awaitNothingPending();
            page.driver().get("http://127.0.0.1:" + app.sender().port() + "/actuator/webhooks/dashboard");

            page.awaitText("#causes", "IOException", "3 dead", "The ledger is down " + MARKUP, "first");
            page.awaitText("#unheard", "new" + MARKUP);
            page.awaitText("#providers", "4 events, the last at");
            page.click("#causes .sample");
            page.awaitText("#detail", "evt_2", "Attempt 2");
            page.driver().navigate().back();
            Waiting.briefly().until(() -> page.count("#detail[open]") == 0);

            page.click("[data-listener=first] .pause");
            page.awaitText("[data-listener=first]", "paused");
            IntStream.range(3, 5).forEach(order);
            page.awaitText("[data-listener=first]", "2 pending", "oldest from");
            assertThat(app.bean(Script.class).calls("first")).hasSize(6);
            assertThat(page.count("img")).as("only the logo").isOne();
            assertThat(List.of(page.fitsAndIsPictured("incident", 1440), page.fitsAndIsPictured("incident", 390)))
                    .containsOnly(true);

            app.bean(Script.class).reset();
            page.click("[data-listener=first] .resume");
            Waiting.briefly().until(() -> db.count("effect") == 2);
            page.click("#causes .retry");
            page.awaitText("#toast", "Queued 3 events");
            Waiting.briefly().until(() -> db.count("effect") == 5 && page.count("#causes li") == 0);

            page.driver().findElement(By.name("text")).sendKeys("order-4711");
            page.awaitText("#searched", "Searched to the oldest event");
            Waiting.briefly().until(() -> page.count("#rows tr") == 1);
            page.click("#rows tr");
            page.awaitText("#detail", "evt_1");
            page.driver().get(page.driver().getCurrentUrl());
            page.awaitText("#detail", "evt_1", "succeeded");
            assertThat(page.driver().findElement(By.name("text")).getDomProperty("value"))
                    .isEqualTo("order-4711");
            assertThat(app.sender()
                            .get(page.driver().findElement(By.id("download")).getDomAttribute("href"))
                            .body())
                    .contains("order-4711");
            assertThat(page.fitsAndIsPictured("event", 390)).isTrue();

            page.click("#close");
            page.click("#providers .pause");
            page.awaitText("#providers", "paused");
            page.click("#unheard .replay");
            page.click("#agree");
            page.awaitText("#toast", "Queued 1 event");
        }
    }

    static class BootsDefault {}

    static class SinglePageCsrf {

        @Bean
        SecurityFilterChain everything(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .csrf(csrf -> csrf.spa())
                    .build();
        }
    }
}
