package dev.webhookinbox.provider.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.support.UnavailableException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.springframework.util.Assert;

/** Certificates that a request names by their URL. The caller has made sure that the URL is the vendor's. */
final class FetchedCertificates {

    private final SchemeSetup setup;
    private final KeyCache<List<X509Certificate>> chains = new KeyCache<>(Duration.ofDays(1));

    FetchedCertificates(SchemeSetup setup) {
        this.setup = setup;
    }

    /** The key of the first certificate there, once the check has passed them. */
    PublicKey keyAt(String url, Check check, Instant now, Deadline deadline)
            throws RefusedException, UnavailableException {
        PublicKey standIn = setup.standIns().keyFor(url);
        if (standIn != null) {
            return standIn;
        }
        List<X509Certificate> chain = requireNonNull(chains.get(url, url, () -> fetch(url), now, deadline));
        check.accept(chain);
        return chain.get(0).getPublicKey();
    }

    private CompletableFuture<Map<String, List<X509Certificate>>> fetch(String url) {
        return setup.client().get(url).thenApply(pem -> {
            List<X509Certificate> chain = Certificates.parsePem(new String(pem, UTF_8));
            Assert.state(!chain.isEmpty(), "the answer holds no certificate");
            return Map.of(url, chain);
        });
    }

    static RefusedException foreignUrl(String url, String expected) {
        return RefusedException.mismatch(
                "the certificate's URL %s is not %s, so it is not fetched".formatted(Text.loggable(url), expected));
    }

    interface Check {
        void accept(List<X509Certificate> chain) throws RefusedException;
    }
}
