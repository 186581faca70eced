package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.support.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/** The preset files in the jar. */
public final class Presets {

    public static final String FILES = "dev/webhookinbox/presets/*.yml";

    /** The presets of 0.1.0. Any other name may be one that an application has given to a provider that it describes itself. */
    private static final Set<String> OF_THE_FIRST_RELEASE = Set.of("""
            adyen bitbucket booqr cal-com calendly checkyout chekt clerk discord docusign dropbox github gitlab
            headout hubspot intercom lemon-squeezy line linear mailgun meta openai paddle pagerduty paystack polar
            razorpay resend sendgrid shopify slack square standard-webhooks stripe swiftguest telegram twilio twitch
            typeform whatsapp woocommerce xero zendesk zoom""".split("\\s+", -1));

    private final Map<String, Resource> files = new TreeMap<>();

    public Presets() {
        try {
            for (Resource file : new PathMatchingResourcePatternResolver(Presets.class.getClassLoader())
                    .getResources("classpath*:" + FILES)) {
                files.put(StringUtils.stripFilenameExtension(requireNonNull(file.getFilename())), file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the webhook presets", e);
        }
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(files.keySet());
    }

    /** The preset's own spelling of a name, or null if there is no such preset. */
    @Nullable
    String find(String name) {
        return Names.find(name, files.keySet());
    }

    static boolean isOfTheFirstRelease(String preset) {
        return OF_THE_FIRST_RELEASE.contains(preset);
    }

    /** A preset's keys and values, with those of the preset that it builds on. */
    Map<String, Object> values(String name) {
        Map<String, Object> own = load(requireNonNull(files.get(name)));
        Object parent = own.remove("preset");
        Map<String, Object> values = parent == null ? new LinkedHashMap<>() : values(parent.toString());
        values.putAll(own);
        return values;
    }

    private static Map<String, Object> load(Resource file) {
        try {
            EnumerablePropertySource<?> source = (EnumerablePropertySource<?>)
                    new YamlPropertySourceLoader().load("preset", file).get(0);
            Map<String, Object> values = new LinkedHashMap<>();
            for (String key : source.getPropertyNames()) {
                values.put(key, requireNonNull(source.getProperty(key)));
            }
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file, e);
        }
    }
}
