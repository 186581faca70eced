package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.intake.RejectionLog;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.support.UnavailableException;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the endpoint shows besides single events. */
final class Reports {

    private final CachedStatistics statistics;
    private final Providers providers;
    private final ProviderUrls urls;
    private final RejectionLog rejections;
    private final boolean writable;

    Reports(
            CachedStatistics statistics,
            Providers providers,
            ProviderUrls urls,
            RejectionLog rejections,
            boolean writable) {
        this.statistics = statistics;
        this.providers = providers;
        this.urls = urls;
        this.rejections = rejections;
        this.writable = writable;
    }

    @Nullable
    Charset charsetOf(String name) {
        Provider provider = providers.find(name);
        return provider == null ? null : provider.settings().charset();
    }

    Views.Overview overview(Exchange exchange, List<WebhookScope> paused) throws UnavailableException {
        Map<String, Map<WebhookStatus, Long>> totals = statistics.totals();
        Map<WebhookStatus, Long> none = new EnumMap<>(WebhookStatus.class);
        Stream.of(WebhookStatus.values()).forEach(status -> none.put(status, 0L));
        Map<String, Views.ProviderView> views = new TreeMap<>();
        totals.forEach((name, counts) -> views.put(name, new Views.ProviderView(null, null, counts, null)));
        for (Provider provider : providers.all()) {
            views.put(
                    provider.name(),
                    new Views.ProviderView(
                            provider.settings().preset(),
                            urls.of(provider, exchange),
                            totals.getOrDefault(provider.name(), none),
                            statistics.lastEvent(provider.name()).orElse(null)));
        }
        return new Views.Overview(
                views, statistics.backlog().age().toSeconds(), writable, paused, statistics.openBreakers());
    }

    Views.Traffic traffic(String range) throws UnavailableException {
        return new Views.Traffic(statistics.traffic(range));
    }

    Views.Rejections rejections() {
        return new Views.Rejections(rejections.recent());
    }
}
