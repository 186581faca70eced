package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTest {

    @ParameterizedTest
    @ValueSource(strings = {"name=Zo%EB", "id=1&Zo%EB=1", "name=Zo%C3", "payload=%7B%22name%22%3A%22Zo%EB%22%7D"})
    void aFormWhoseEscapesAreNotUtf8IsGarbled(String form) {
        assertThat(Payload.of(form.getBytes(UTF_8), null).garbled()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"name=Zo%C3%AB", "name=Zoë+😀", "name=%EF%BF%BD", "share=100%25"})
    void aFormInUtf8IsNotGarbled(String form) {
        assertThat(Payload.of(form.getBytes(UTF_8), null).garbled()).isFalse();
    }
}
