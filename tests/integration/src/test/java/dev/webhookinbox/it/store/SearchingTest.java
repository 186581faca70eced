package dev.webhookinbox.it.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.admin.EventSearch;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.jdbc.Database;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;

@ParameterizedClass
@OnEachEngine
class SearchingTest extends InboxFixture {

    private static String event(String id, String note) {
        return "{\"id\":\"%s\",\"type\":\"one.x\",\"note\":\"%s\"}".formatted(id, note);
    }

    private List<String> ids(WebhookQuery query) {
        return app.inbox().find(query, 100).stream().map(WebhookSummary::id).toList();
    }

    @Test
    void textIsTakenLiterally() {
        sender.deliver(event("plain", "Order 4711 for Zoë😀"));
        sender.deliver(event("signs", "50%_off\\\\ '?; --"));
        sender.signed(
                "/webhooks/booqr",
                App.SECRET,
                Sender.gzip(event("zipped", "order 4711").getBytes(UTF_8)),
                "Content-Encoding",
                "gzip");
        sender.signed("/webhooks/booqr", App.SECRET, "id=binary&note=\0\u00ff 4711".getBytes(ISO_8859_1));
        WebhookQuery all = WebhookQuery.all();

        assertThat(ids(all.text("4711"))).hasSize(3).endsWith("zipped", "plain");
        assertThat(ids(all.text("order 4711"))).containsExactly("zipped");
        assertThat(ids(all.text("4711").id("plain"))).containsExactly("plain");
        assertThat(ids(all.text("ë😀"))).containsExactly("plain");
        assertThat(ids(all.text("\0"))).hasSize(1);
        assertThat(Stream.of("%", "_", "\\", "'?; --").map(text -> ids(all.text(text))))
                .containsOnly(List.of("signs"));
        assertThat(Stream.of("47_1", "4%1", "4*1", "Zoe", "zoë").flatMap(text -> ids(all.text(text)).stream()))
                .isEmpty();
    }

    @Tag("slow")
    @Test
    void aSearchGoesInStepsAndMissesNothingBetweenThem() {
        String many = IntStream.range(0, 4500)
                .mapToObj(n -> "{\"id\":\"%d\",\"type\":\"none\",\"note\":\"%s\"}"
                        .formatted(n, n % 500 == 0 || n % 500 == 499 ? "needle" : "hay"))
                .collect(Collectors.joining(",", "[", "]"));
        assertThat(sender.signed("/webhooks/batched", App.SECRET, many).statusCode())
                .isEqualTo(200);
        WebhookQuery needle = WebhookQuery.all().text("needle");
        EventSearch search = new EventSearch(app.bean(Database.class));

        EventSearch.Page first = search.find(needle, 100, Duration.ZERO);
        EventSearch.Page rest = search.find(needle.before(first.searchedTo().number()), 100, null);
        EventSearch.Page full = search.find(needle, 3, null);

        assertThat(first.events()).hasSize(8);
        assertThat(first.searchedTo().receivedAt()).isNotNull();
        assertThat(rest.events()).hasSize(10);
        assertThat(rest.searchedTo()).isNull();
        assertThat(ids(needle.before(full.searchedTo().number()))).hasSize(15);
        assertThat(app.inbox().replayAll(needle)).isEqualTo(18);
    }

    @Tag("slow")
    @Test
    void aStepEndsEarlyAmongLargeBodies() {
        IntStream.range(0, 6)
                .forEach(n -> sender.deliver("{\"id\":\"%d\",\"type\":\"none\"}".formatted(n) + " ".repeat(4_300_000)));

        EventSearch.Page page = new EventSearch(app.bean(Database.class))
                .find(WebhookQuery.all().text("none"), 100, Duration.ZERO);

        assertThat(page.events()).hasSize(4);
        assertThat(page.searchedTo().number())
                .isEqualTo(app.event("2").summary().number());
    }
}
