package dev.webhookinbox.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {

    /** Only an object with few fields gets an index. */
    @ParameterizedTest
    @ValueSource(ints = {0, 61, 62, 63, 64, 65, 500})
    void findsTheLastOfARepeatedNameAmongAnyNumberOfFields(int others) {
        String between = IntStream.range(0, others)
                .mapToObj(n -> "\"f%1$d\":[{\"id\":%1$d}],".formatted(n))
                .collect(Collectors.joining());
        String object = "{\"id\":\"first\"," + between + "\"id\":\"l\\u00e4st\",\"end\":{\"a\":\"plain\"}}";

        Json json = requireNonNull(Json.parse((" " + object + "\n").getBytes(UTF_8)));

        assertThat(json.textAt("/id")).isEqualTo("l\u00e4st");
        assertThat(json.textAt("/end/a")).isEqualTo("plain");
        assertThat(json.at("/absent")).isNull();
        assertThat(json.bytes()).asString(UTF_8).isEqualTo(object);
    }

    @Test
    void readsATextThatIsLongerThanJacksonsDefaultLimit() {
        String text = "\n" + "x".repeat(21_000_000);

        Json json = requireNonNull(Json.of(List.of(text)));

        assertThat(text.equals(json.textAt("/0"))).isTrue();
    }
}
