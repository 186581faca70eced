package dev.webhookinbox.it.actuate;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Page;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

@Tag("slow")
class AlertRulesTest {

    @Test
    void everySeriesInTheManualsRulesIsInARealScrape() {
        Map<String, List<Map<String, List<Map<String, Object>>>>> file =
                new Yaml().load(Page.at("docs/alerts.md").yamlWith("groups:"));
        List<MatchResult> selectors = file.get("groups").get(0).get("rules").stream()
                .flatMap(rule -> Pattern.compile("(webhooks_\\w+)(?:\\{(.*?)})?")
                        .matcher(rule.get("expr").toString())
                        .results())
                .toList();
        Db db = Db.inMemory().withEffects();
        try (App app = App.with(Script.class)
                .on(db)
                .using(Library.ACTUATOR)
                .set(
                        "management.endpoints.web.exposure.include=prometheus",
                        "webhooks.listeners.first.circuit-breaker.failures=10",
                        "webhooks.providers.stripe.secret=whsec_long-enough")
                .start()) {
            app.bean(Script.class).on("first", event -> {
                throw new WebhookRejectedException("no");
            });
            app.sender().deliver("evt_1", "one.x");
            app.awaitNothingPending();
            db.jdbc().update("update webhook_event set received_at = received_at - 7200000000");

            Waiting.briefly()
                    .until(() -> app.bean(MeterRegistry.class)
                                    .find("webhooks.breaker.open")
                                    .gauge()
                            != null);
            List<String> scrape =
                    app.sender().get("/actuator/prometheus").body().lines().toList();

            assertThat(selectors)
                    .hasSizeGreaterThanOrEqualTo(8)
                    .allSatisfy(selector -> assertThat(scrape)
                            .anyMatch(line -> line.matches(selector.group(1) + "[{ ].*")
                                    && line.contains(requireNonNullElse(selector.group(2), ""))));
            assertThat(scrape)
                    .anyMatch(line -> line.matches("webhooks_silence_seconds\\{provider=\"booqr\"} 72\\d\\d\\.0"))
                    .anyMatch(line -> line.matches("webhooks_silence_seconds\\{provider=\"stripe\"} \\d{1,2}\\.0"));
        }
    }
}
