package dev.webhookinbox.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.template.Message;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.env.MockEnvironment;

@ExtendWith(OutputCaptureExtension.class)
class TemplateWarningsTest {

    private static void readTwice(String provider, String key, String value, String body) {
        String property = SettingsBinder.PREFIX + "." + provider;
        MockEnvironment environment = new MockEnvironment().withProperty(property + "." + key, value);
        ConfigurationPropertySources.attach(environment);
        EventReader reader =
                new EventReader(provider, property, new SettingsBinder(environment, new Presets()).bind(provider));
        Message message = new Message("POST", "", new Headers(Map.of()), body.getBytes(UTF_8));
        for (int i = 0; i < 2; i++) {
            reader.read(message, List.of(message), null, null, new Redaction(List.of()).of(message, null));
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            acme,   event.id,      {/uid},           Did you mean '/uuid'?
            stripe, event.id,      {/uid},           the hash of its body
            grafana, event.id,     {/uid},           a retry runs again
            acme,   event.id,      {/uid?}:{/kin?},  dropped as duplicates
            acme,   event.id,      {header:X-Id},    the hash of its body
            acme,   event.variant, {/data/ap},       Did you mean '/data/app'?
            acme,   event.time,    {/at},            has no time
            acme,   ordering.key,  {/order},         in no particular order
            """)
    void aTemplateOfTheApplicationsThatFindsNothingIsReportedOnce(
            String provider, String key, String template, String remark, CapturedOutput log) {
        readTwice(provider, key, template, "{\"uuid\":\"u\",\"data\":{\"app\":1}}");

        assertThat(log.getAll().lines().filter(line -> line.contains("WARN")))
                .singleElement()
                .asString()
                .contains("webhooks.providers." + provider + "." + key, template, remark);
    }

    @Test
    void nothingIsSaidOfAPresetsTemplateOrOfOneThatFindsItsValue(CapturedOutput log) {
        readTwice("amazon-ses", "event.type", "{/kind}", "{\"kind\":\"x\"}");
        readTwice("acme", "event.id", "{/uid} | {/uuid}:{/absent?}", "{\"uuid\":\"u\"}");
        // The id is also looked for as 0.1.0 would have, which could not read XML.
        readTwice("acme", "event.id", "{/uuid}", "<e><uuid>u</uuid></e>");

        assertThat(log).doesNotContain("WARN");
    }
}
