package dev.webhookinbox.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.test.internal.InboxUnderTest.Request;
import dev.webhookinbox.test.internal.InboxUnderTest.Sender;
import dev.webhookinbox.test.internal.InboxUnderTest.Signing;
import dev.webhookinbox.test.internal.InboxUnderTest.Unsigned;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.web.util.UriUtils;

/** Drafts a configured provider's requests, and signs them with the test's chosen secret or else with a throwaway key. */
record ProviderSender(
        Provider provider,
        String path,
        ThrowawayKeys keys,
        Clock clock,
        @Nullable Signer chosen) implements Sender {

    @Override
    public Sender withSecret(String secret) {
        Signer signer = required(keys.signerFor(provider, false));
        return new ProviderSender(provider, path, keys, clock, signer.with(secret));
    }

    @Override
    public Request sign(Unsigned webhook, Signing signing, String origin) {
        String tenant = webhook.tenant();
        Signer usual = chosen != null ? chosen : keys.signerFor(provider, tenant != null);
        Signer signer = signing == Signing.FORGED ? required(usual).forger() : usual;
        Duration age = signing == Signing.STALE ? staleAge(required(usual)) : Duration.ZERO;
        String route = tenant == null ? path : path + "/" + UriUtils.encodePathSegment(tenant, UTF_8);
        String url = requireNonNullElse(provider.publicUrl(tenant), origin + route);
        Draft draft = new Draft(webhook.method(), url, route, webhook.headers(), webhook.body());
        draft.addIdHeaders(provider.events());
        if (signer != null) {
            signer.sign(draft, clock.instant().minus(age));
        }
        return draft.request();
    }

    private Duration staleAge(Signer signer) {
        Assert.state(
                signer.signsTheTime(),
                () -> "'" + provider.name() + "' signs no timestamp, so nothing from it is stale");
        return requireNonNull(provider.settings().signature()).tolerance().plusMinutes(1);
    }

    private Signer required(@Nullable Signer signer) {
        Assert.state(
                signer != null,
                () -> "The kit cannot sign for '" + provider.name()
                        + "', which has no signature settings or a verifier bean. Set the headers yourself, and call send()");
        return signer;
    }
}
