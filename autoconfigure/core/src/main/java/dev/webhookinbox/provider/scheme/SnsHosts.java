package dev.webhookinbox.provider.scheme;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where Amazon SNS is, in each of the partitions of AWS. */
public final class SnsHosts {

    private static final Map<String, String> DOMAINS = Map.of(
            "aws", "amazonaws.com",
            "aws-cn", "amazonaws.com.cn",
            "aws-eusc", "amazonaws.eu",
            "aws-iso", "c2s.ic.gov",
            "aws-iso-b", "sc2s.sgov.gov",
            "aws-iso-e", "cloud.adc-e.uk",
            "aws-iso-f", "csp.hci.ic.gov",
            "aws-us-gov", "amazonaws.com");

    /** The names in SNS's signing certificates. */
    static final Pattern SIGNER = Pattern.compile(DOMAINS.values().stream()
            .map(Pattern::quote)
            .collect(Collectors.joining("|", "sns(-[a-z0-9-]+)?(\\.[a-z0-9-]+)?\\.(", ")")));

    /** The region is strict, because other services let their customers have hosts under the same domains. */
    private static final Pattern TOPIC = Pattern.compile(
            "arn:([a-z-]+):sns:((?:eusc-)?[a-z]{2}(?:-[a-z]{3,12}){1,2}-\\d{1,2}):\\d{12}:[\\w.-]{1,256}");

    private SnsHosts() {}

    /** The scheme and host of SNS in the topic's region, or null if the text is no topic's ARN. */
    public static @Nullable String originOf(String topic) {
        Matcher parts = TOPIC.matcher(topic);
        String domain = parts.matches() ? DOMAINS.get(parts.group(1)) : null;
        return domain == null ? null : "https://sns." + parts.group(2) + "." + domain;
    }
}
