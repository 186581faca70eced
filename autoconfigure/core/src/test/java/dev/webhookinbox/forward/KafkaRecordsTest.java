package dev.webhookinbox.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.provider.template.Message;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaRecordsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a":"表"}  | Shift_JIS |                                 | application/json; charset=Shift_JIS
            {"a":"表"}  | Shift_JIS | application/json;charset="utf-8" | application/json; charset=Shift_JIS
            {"a":"é"}  | ISO-8859-1 | text/plain; charset=ISO-8859-1 | application/json; charset=ISO-8859-1
            <a>表</a>   | Shift_JIS | text/xml                        | text/xml; charset=Shift_JIS
            a=%83e%83X | Shift_JIS |                                 | application/x-www-form-urlencoded; charset=Shift_JIS
            {"a":"表"}  | UTF-8     | application/json                | application/json
            <a>表</a>   | UTF-8     |                                 |
            """)
    void theContentTypeNamesACharsetOtherThanUtf8(
            String body, Charset charset, @Nullable String label, @Nullable String expected) {
        Message message = new Message("POST", "", Headers.ofContentType(label), body.getBytes(charset))
                .assuming(Charset.forName("Shift_JIS"));

        assertThat(KafkaRecords.contentTypeOf(message)).isEqualTo(expected);
    }
}
