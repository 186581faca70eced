package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Throttle;
import dev.webhookinbox.support.UnavailableException;
import java.net.URLEncoder;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Amazon SNS: RSA over some of the body's fields, with a certificate from the host of the topic's region. */
final class AmazonSnsScheme extends AccountScheme {

    private static final Logger log = LoggerFactory.getLogger(AmazonSnsScheme.class);

    private static final String CERTIFICATE_PATH = "/SimpleNotificationService-[A-Za-z0-9]{1,64}\\.pem";
    private static final Map<String, String> ALGORITHMS = Map.of("1", "SHA1withRSA", "2", "SHA256withRSA");
    private static final List<String> OF_A_CONFIRMATION =
            List.of("Message", "MessageId", "SubscribeURL", "Timestamp", "Token", "TopicArn", "Type");
    private static final Map<String, List<String>> SIGNED_FIELDS = Map.of(
            "Notification", List.of("Message", "MessageId", "Subject", "Timestamp", "TopicArn", "Type"),
            "SubscriptionConfirmation", OF_A_CONFIRMATION,
            "UnsubscribeConfirmation", OF_A_CONFIRMATION);

    private final SchemeSetup setup;
    private final FetchedCertificates certificates;
    private final List<X509Certificate> roots;
    private final Throttle confirmations = new Throttle(10, Duration.ofSeconds(1));

    AmazonSnsScheme(SchemeSetup setup) {
        super(setup);
        this.setup = setup;
        this.certificates = new FetchedCertificates(setup);
        this.roots = setup.trusted("PEM certificate", Certificates::parsePem);
    }

    @Override
    public Map<String, List<String>> accounts() {
        return Map.of("topic-arn", setup.account().topicArn());
    }

    @Override
    public String accountForm() {
        return "a topic's ARN, such as arn:aws:sns:eu-west-1:123456789012:mail";
    }

    @Override
    public boolean accepts(String topic) {
        return SnsHosts.originOf(topic) != null;
    }

    @Override
    Verdict.Authentic check(Message message, String topic, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        if (message.headers().get("x-amz-sns-rawdelivery") != null) {
            throw new RefusedException(
                    Verdict.Fault.MISSING, "raw message delivery has no signature; turn it off in the subscription");
        }
        byte[] signature = decoded(Encoding.BASE64, signature(message.field("/Signature"), "the field Signature"));
        if (!topic.equals(message.field("/TopicArn"))) {
            throw RefusedException.otherAccount("the topic", message.field("/TopicArn"), "topic-arn");
        }
        String algorithm = required(
                ALGORITHMS.get(String.valueOf(message.field("/SignatureVersion"))), "a known SignatureVersion");
        List<byte[]> content = signedContent(message);
        String url = required(message.field("/SigningCertURL"), "the field SigningCertURL");
        if (!url.matches(Pattern.quote(originOf(topic)) + CERTIFICATE_PATH)) {
            throw FetchedCertificates.foreignUrl(url, "a certificate at " + originOf(topic));
        }
        PublicKey key = certificates.keyAt(url, chain -> check(chain, now), now, deadline);
        requireMatch(Algorithm.verify(algorithm, key, content, signature));
        requireRecent(message.field("/Timestamp"), now);
        return new Verdict.Authentic(topic);
    }

    /** SNS serves its certificate without the issuer's, so it is trusted for coming over TLS from SNS's own host. */
    private void check(List<X509Certificate> chain, Instant now) throws RefusedException {
        Certificates.requireName(chain.get(0), SnsHosts.SIGNER, "Amazon SNS");
        Certificates.requireValid(chain.get(0), now);
        if (!roots.isEmpty()) {
            Certificates.pathTo(roots, chain, now);
        }
    }

    private static List<byte[]> signedContent(Message message) throws RefusedException {
        List<byte[]> content = new ArrayList<>();
        for (String name : required(SIGNED_FIELDS.get(String.valueOf(message.field("/Type"))), "a known Type")) {
            String value = message.field("/" + name);
            if (value == null && name.equals("Subject")) {
                continue;
            }
            // A line break would let one field's text pass for the next fields.
            if (required(value, "the field " + name).contains("\n") && !name.equals("Message")) {
                throw RefusedException.malformed("the field " + name + " has a line break");
            }
            content.add((name + "\n" + value + "\n").getBytes(UTF_8));
        }
        return content;
    }

    private static String originOf(String topic) {
        return requireNonNull(SnsHosts.originOf(topic), "The topic has been accepted");
    }

    /** The URL is made from the allowed topic, and the request's SubscribeURL is never called. */
    @Override
    public boolean confirmSubscription(Message message, Deadline deadline) throws UnavailableException {
        if (!"SubscriptionConfirmation".equals(message.field("/Type"))) {
            return false;
        }
        if (!confirmations.allows()) {
            throw new UnavailableException("too many subscriptions are being confirmed", null);
        }
        String topic = requireNonNull(message.field("/TopicArn"));
        String url = "%s/?Action=ConfirmSubscription&TopicArn=%s&Token=%s"
                .formatted(originOf(topic), topic, URLEncoder.encode(requireNonNull(message.field("/Token")), UTF_8));
        deadline.await(setup.client().get(url), "the confirmation of the subscription");
        log.info("Confirmed the subscription to {}.", topic);
        return true;
    }
}
