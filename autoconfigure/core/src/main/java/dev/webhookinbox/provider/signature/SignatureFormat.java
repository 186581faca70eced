package dev.webhookinbox.provider.signature;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.provider.template.Source;
import dev.webhookinbox.provider.template.Template;
import dev.webhookinbox.support.SetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.springframework.util.StringUtils;

/**
 * Where a request carries its signatures, and how they are written.
 *
 * @param value where the signature value is
 * @param separator what separates its entries; empty if it has just one
 * @param prefix what marks an entry as a signature
 * @param encoding how the rest of that entry is written
 */
public record SignatureFormat(Template value, String separator, String prefix, Encoding encoding) {

    /** Each entry can cost a public-key operation over the whole body. */
    private static final int MAX_ENTRIES = 16;

    static SignatureFormat of(String property, SignatureSettings settings) {
        boolean basic = settings.algorithm() == Algorithm.BASIC;
        String header = basic && settings.header() == null ? "Authorization" : settings.header();
        Template value = Template.parseIfSet(property + ".value", settings.value());
        if (value == null && !StringUtils.hasText(header)) {
            throw new SetupException(
                    property + ".header is not set.",
                    "Set it to the header in which the provider sends its signature.");
        }
        Encoding usual = settings.algorithm().signs() ? Encoding.HEX : Encoding.TEXT;
        return new SignatureFormat(
                value != null ? value : Template.parse(property + ".header", "{header:" + header + "}"),
                requireNonNullElse(settings.separator(), ""),
                requireNonNullElse(settings.prefix(), basic ? "Basic " : ""),
                requireNonNullElse(settings.encoding(), basic ? Encoding.BASE64 : usual));
    }

    /** The entries of the signature value; none if the request has no such value. */
    List<String> entries(Message message) {
        String text = value.render(message);
        if (text == null) {
            return List.of();
        }
        if (separator.isEmpty()) {
            return List.of(text.strip());
        }
        List<String> entries = new ArrayList<>();
        StringTokenizer tokens = new StringTokenizer(text, separator);
        while (tokens.hasMoreTokens() && entries.size() < MAX_ENTRIES) {
            entries.add(tokens.nextToken().strip());
        }
        return entries;
    }

    /** The signatures among the entries, decoded. */
    List<byte[]> signatures(List<String> entries) {
        List<byte[]> signatures = new ArrayList<>();
        for (String entry : entries) {
            if (StringUtils.startsWithIgnoreCase(entry, prefix)) {
                String text = entry.substring(prefix.length());
                add(signatures, text);
                // People paste a token with a "+" into a URL unescaped, and decoding turns that into a space.
                if (text.contains(" ") && value.origins().stream().anyMatch(Source.Query.class::isInstance)) {
                    add(signatures, text.replace(' ', '+'));
                }
            }
        }
        return signatures;
    }

    private void add(List<byte[]> signatures, String text) {
        byte[] signature = encoding.decode(text);
        if (signature != null && signature.length > 0) {
            signatures.add(signature);
        }
    }

    /** The place in words, for a message. */
    String place() {
        List<String> headers = value.headers();
        return headers.isEmpty() ? "the value " + value : "the header " + headers.get(0);
    }
}
