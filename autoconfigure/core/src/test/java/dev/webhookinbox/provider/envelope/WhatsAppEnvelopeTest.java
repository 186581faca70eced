package dev.webhookinbox.provider.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.template.Message;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatsAppEnvelopeTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"n":"A","wa_id":"1"},{"n":"B","wa_id":"2"}     | messages | {"from":"2"},{"from":"1"}                 | B,A
            {"n":"A","user_id":"1"},{"n":"B","user_id":"2"} | messages | {"from_user_id":"2"},{"from_user_id":"1"} | B,A
            {"n":"A","wa_id":"1"},{"n":"B","user_id":"2"}   | messages | {"from_user_id":"2"},{"from_user_id":"3"} | B,null
            {"n":"A","user_id":"1"},{"n":"B","user_id":"2"} | statuses | {"recipient_user_id":"2"}                 | B
            {"n":"A","user_id":"1"}                         | messages | {"from_user_id":"2"},{"from_user_id":"1"} | null,A
            {"n":"A","wa_id":"5215550100"}                  | messages | {"from":"525550100"}                      | A
            """)
    void eachEventKeepsTheContactOfItsOwnSender(String contacts, String list, String items, String expected) {
        String body = "{\"entry\":[{\"changes\":[{\"value\":{\"contacts\":[%s],\"%s\":[%s]}}]}]}"
                .formatted(contacts, list, items);

        assertThat(Envelope.WHATSAPP.open(new Message("POST", "", new Headers(Map.of()), body.getBytes(UTF_8))))
                .map(event -> String.valueOf(event.field("/value/contacts/0/n")))
                .containsExactly(expected.split(",", -1));
    }
}
