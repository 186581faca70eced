package dev.webhookinbox.listener;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class TypePatternPropertiesTest {

    @Property(seed = "20260216", tries = 5000)
    void matchesWhatTheEquivalentRegularExpressionMatches(
            @ForAll @StringLength(max = 6) @Chars({'a', 'b', '.', '*'}) String pattern,
            @ForAll @StringLength(max = 8) @Chars({'a', 'b', '.', '\n'}) String type) {
        String regex = "(?s)" + pattern.replace(".", "\\.").replace("*", ".*");

        assertThat(TypePattern.of(pattern).matches(type)).isEqualTo(type.matches(regex));
    }
}
