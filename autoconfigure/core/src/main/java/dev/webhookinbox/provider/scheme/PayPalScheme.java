package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.provider.signature.Algorithm;
import dev.webhookinbox.provider.signature.Encoding;
import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.provider.template.Message;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.UnavailableException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.springframework.util.function.SingletonSupplier;

/** PayPal: RSA over two headers, the webhook's id and the body's CRC-32, with a certificate that the request names. */
final class PayPalScheme extends AccountScheme {

    private static final Pattern CERTIFICATE_URL = Pattern.compile(
            "https://api(-m)?(\\.sandbox)?\\.paypal\\.com/v1/notifications/(certs/)?[A-Za-z0-9-]{1,100}");
    private static final Pattern NAME = Pattern.compile("messageverificationcerts(\\.[a-z0-9-]+)*\\.paypal\\.com");

    /** PayPal's simulator signs with this id, for any developer and any URL. */
    private static final String SIMULATOR = "WEBHOOK_ID";

    private final SchemeSetup setup;
    private final FetchedCertificates certificates;
    private final Supplier<List<X509Certificate>> roots;

    PayPalScheme(SchemeSetup setup) {
        super(setup, "PayPal-Transmission-Sig");
        this.setup = setup;
        this.certificates = new FetchedCertificates(setup);
        List<X509Certificate> configured = setup.trusted("PEM certificate", Certificates::parsePem);
        this.roots = SingletonSupplier.of(() -> configured.isEmpty() ? Certificates.systemRoots() : configured);
    }

    @Override
    public Map<String, List<String>> accounts() {
        return Map.of("webhook-id", setup.account().webhookId());
    }

    @Override
    public String accountForm() {
        return "the id that PayPal shows for the webhook. Anyone can get signatures for the simulator's " + SIMULATOR
                + ", so that id needs account.environment: sandbox";
    }

    @Override
    public boolean accepts(String webhookId) {
        return webhookId.matches("[\\w-]+")
                && (!webhookId.equals(SIMULATOR)
                        || setup.account().environment() == AccountSettings.Environment.SANDBOX);
    }

    @Override
    Verdict.Authentic check(Message message, String webhookId, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        byte[] signature = decoded(Encoding.BASE64, signatureIn(message));
        String transmission = header(message, "PayPal-Transmission-Id");
        String time = header(message, "PayPal-Transmission-Time");
        String url = header(message, "PayPal-Cert-Url");
        if (!CERTIFICATE_URL.matcher(url).matches()) {
            throw FetchedCertificates.foreignUrl(url, "one of PayPal's");
        }
        PublicKey key = certificates.keyAt(
                url,
                chain -> {
                    Certificates.requireName(chain.get(0), NAME, "PayPal");
                    Certificates.pathTo(roots.get(), chain, now);
                },
                now,
                deadline);
        CRC32 checksum = new CRC32();
        checksum.update(message.body());
        String content = String.join("|", transmission, time, webhookId, Long.toString(checksum.getValue()));
        if (!Algorithm.RSA_SHA256.verify(key, List.of(content.getBytes(UTF_8)), List.of(signature))) {
            throw RefusedException.mismatch(
                    "the signature does not match; check that account.webhook-id is this webhook's");
        }
        requireRecent(time, now);
        // Anyone can fit another body to a CRC.
        return new Verdict.Authentic(webhookId, new Verdict.Nonce(transmission, tolerance()));
    }
}
