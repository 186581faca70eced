package dev.webhookinbox.provider.signature;

import dev.webhookinbox.payload.Times;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a signed timestamp is written. */
public enum TimestampUnit {
    SECONDS,
    MILLISECONDS,
    ISO_8601;

    private static final Pattern COUNT = Pattern.compile("\\d{1,16}");

    @Nullable
    Instant parse(String text) {
        if (this == ISO_8601) {
            return Times.iso(text, ZoneOffset.UTC);
        }
        if (!COUNT.matcher(text).matches()) {
            return null;
        }
        long count = Long.parseLong(text);
        return this == SECONDS ? Instant.ofEpochSecond(count) : Instant.ofEpochMilli(count);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
