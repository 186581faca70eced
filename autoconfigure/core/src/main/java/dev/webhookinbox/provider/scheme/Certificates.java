package dev.webhookinbox.provider.scheme;

import dev.webhookinbox.provider.signature.Verdict;
import dev.webhookinbox.support.Text;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** X.509 certificates, read and judged by the JDK. Revocation is not checked, because that would call hosts they name. */
final class Certificates {

    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----");

    private Certificates() {}

    /** The certificates of a PEM text, whatever has become of its line breaks. None if one of them is damaged. */
    static List<X509Certificate> parsePem(String text) {
        return parse(PEM.matcher(text).results().map(block -> block.group(1)).toList());
    }

    static List<X509Certificate> parse(List<String> base64) {
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            List<X509Certificate> certificates = new ArrayList<>();
            for (String each : base64) {
                certificates.add((X509Certificate) factory.generateCertificate(
                        new ByteArrayInputStream(Base64.getMimeDecoder().decode(each))));
            }
            return certificates;
        } catch (CertificateException | IllegalArgumentException e) {
            return List.of();
        }
    }

    /** The roots that the JVM trusts for TLS. */
    static List<X509Certificate> systemRoots() {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            return Stream.of(factory.getTrustManagers())
                    .filter(X509TrustManager.class::isInstance)
                    .flatMap(manager -> Stream.of(((X509TrustManager) manager).getAcceptedIssuers()))
                    .toList();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Cannot read the JVM's trusted certificates", e);
        }
    }

    /**
     * The path from the first certificate, through any of the others, to one of the roots, as it was at that time. The JDK's
     * CertPathBuilder is not used, because a system property makes it fetch issuers from URLs that the certificates name.
     */
    static List<X509Certificate> pathTo(List<X509Certificate> roots, List<X509Certificate> chain, Instant time)
            throws RefusedException {
        X509Certificate leaf = chain.get(0);
        requireValid(leaf, time);
        if (roots.contains(leaf)) {
            return List.of();
        }
        List<X509Certificate> path = new ArrayList<>();
        for (X509Certificate next = leaf; next != null; next = issuerOfLast(path, chain)) {
            path.add(next);
            if (isTrusted(path, roots, time)) {
                return path;
            }
        }
        throw RefusedException.mismatch(
                "the certificate of '%s' does not lead to a trusted root".formatted(Text.loggable(commonName(leaf))));
    }

    private static @Nullable X509Certificate issuerOfLast(List<X509Certificate> path, List<X509Certificate> chain) {
        X500Principal issuer = path.get(path.size() - 1).getIssuerX500Principal();
        return chain.stream()
                .filter(each -> each.getSubjectX500Principal().equals(issuer) && !path.contains(each))
                .findFirst()
                .orElse(null);
    }

    private static boolean isTrusted(List<X509Certificate> path, List<X509Certificate> roots, Instant time) {
        try {
            PKIXParameters parameters = new PKIXParameters(
                    roots.stream().map(root -> new TrustAnchor(root, null)).collect(Collectors.toSet()));
            parameters.setRevocationEnabled(false);
            parameters.setDate(Date.from(time));
            CertPathValidator.getInstance("PKIX")
                    .validate(CertificateFactory.getInstance("X.509").generateCertPath(path), parameters);
            return true;
        } catch (CertPathValidatorException e) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot validate a certificate path", e);
        }
    }

    static void requireValid(X509Certificate certificate, Instant time) throws RefusedException {
        try {
            certificate.checkValidity(Date.from(time));
        } catch (CertificateException e) {
            throw new RefusedException(Verdict.Fault.STALE, "the certificate is not valid at " + time);
        }
    }

    static void requireName(X509Certificate certificate, Pattern names, String vendor) throws RefusedException {
        String name = commonName(certificate);
        if (!names.matcher(name).matches()) {
            throw RefusedException.mismatch(
                    "the certificate is for '%s', which is not %s's".formatted(Text.loggable(name), vendor));
        }
    }

    private static String commonName(X509Certificate certificate) {
        try {
            return new LdapName(certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .map(part -> part.getValue().toString())
                            .collect(Collectors.joining(","));
        } catch (InvalidNameException e) {
            return "";
        }
    }
}
