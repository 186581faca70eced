package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The inbox stays one inbox when the connection's schema differs between starts, or between pooled connections. */
@Tag("slow")
@ParameterizedClass
@OnEachEngine
@ExtendWith(OutputCaptureExtension.class)
class SchemaChoiceTest {

    private static final AtomicInteger NAMES = new AtomicInteger();

    @Parameter
    Engine engine;

    private Db db;
    private CapturedOutput output;

    /** On MySQL a schema is a database of the shared server, so each test has a schema and a prefix of its own. */
    private final String other = "app" + NAMES.incrementAndGet();

    @BeforeEach
    void createASecondSchema(CapturedOutput captured) {
        output = captured;
        db = engine.create();
        db.jdbc().execute("create schema " + other);
    }

    private App.Builder usual() {
        return App.with().on(db).set("webhooks.store.table-prefix=" + other + "_");
    }

    private App.Builder withLiquibase() {
        return usual().using(Library.LIQUIBASE)
                .set(
                        "spring.liquibase.default-schema=" + other,
                        "spring.liquibase.change-log=classpath:migrations/V1__effects.sql",
                        "spring.liquibase.analytics-enabled=false");
    }

    private String move() {
        return switch (engine) {
            case H2 -> "set schema " + other;
            case POSTGRESQL -> "set search_path to " + other;
            case MARIADB, MYSQL -> "use " + other;
        };
    }

    private App.Builder inTheOtherSchema() {
        return usual().set("spring.datasource.hikari.connection-init-sql=" + move());
    }

    private App.Builder withOneConnectionMoved() throws IOException {
        Path script = Files.writeString(Scratch.directory().resolve("schema.sql"), move());
        return usual().set("spring.sql.init.mode=always", "spring.sql.init.schema-locations=file:" + script);
    }

    /** Starts the application, delivers an event, and returns the ids in its inbox and its warnings on the schema. */
    private Start start(App.Builder settings, String id) {
        int before = output.length();
        try (App app = settings.start()) {
            app.sender().deliver(id, "x");
            return new Start(
                    app.eventsOf("booqr").stream().map(WebhookSummary::id).toList(),
                    output.toString()
                            .substring(before)
                            .lines()
                            .filter(line -> line.contains("WARN") && line.contains("webhooks.store.schema"))
                            .map(line -> line.toLowerCase(Locale.ROOT))
                            .toList());
        }
    }

    @Test
    void anInboxThatWasMadeAfterLiquibaseIsFoundWithLiquibaseOff() {
        start(withLiquibase(), "first");
        Start second = start(withLiquibase().set("spring.liquibase.enabled=false"), "second");

        assertThat(second.ids()).containsExactly("first", "second");
    }

    @Test
    void connectionsThatDisagreeAreNamedWhenTheInboxIsCreated() throws IOException {
        assertThat(start(withOneConnectionMoved(), "first").warnings())
                .singleElement()
                .asString()
                .contains("different schemas", other);
    }

    @Test
    void anInboxIsStillFoundWhenAScriptMovesOneConnection() throws IOException {
        assertThat(start(usual(), "first").warnings()).isEmpty();

        assertThat(start(withOneConnectionMoved(), "second").ids()).containsExactly("first", "second");
    }

    @Test
    void aSecondInboxIsAnnouncedUntilTheSchemaIsNamed() {
        start(inTheOtherSchema(), "theirs");
        assertThatThrownBy(usual().set("webhooks.store.initialize-schema=never")::start)
                .rootCause()
                .hasMessageContaining("webhooks.store.schema");

        Start creating = start(usual().set("spring.datasource.hikari.maximum-pool-size=1"), "ours");
        assertThat(creating.ids()).containsExactly("ours");
        assertThat(creating.warnings()).singleElement().asString().contains("new, empty", other);

        Start again = start(inTheOtherSchema(), "theirs too");
        assertThat(again.ids()).containsExactly("theirs", "theirs too");
        assertThat(again.warnings()).singleElement().asString().contains("another inbox", other);

        Start named = start(usual().set("webhooks.store.schema=" + other), "theirs");
        assertThat(named.ids()).containsExactly("theirs", "theirs too");
        assertThat(named.warnings()).isEmpty();
    }

    private record Start(List<String> ids, List<String> warnings) {}
}
