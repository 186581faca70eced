package dev.webhookinbox.binding;

import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.Method;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The parsers of vendors' SDKs. They are reached by reflection, so that no SDK and no version of one is a dependency. */
final class Sdks {

    /** Not all of com.stripe, where the applications that start from its samples live. */
    private static final Pattern STRIPE = Pattern.compile("com\\.stripe\\.(model|events)\\..*");

    private static final String SLACK = "com.slack.api.";
    private static final String GITHUB = "org.kohsuke.github.";

    private final ListableBeanFactory beans;

    Sdks(ListableBeanFactory beans) {
        this.beans = beans;
    }

    static boolean owns(Class<?> type) {
        return STRIPE.matcher(type.getName()).matches()
                || Stream.of(SLACK, GITHUB).anyMatch(type.getName()::startsWith);
    }

    ForeignTypes.Parser parserFor(Class<?> type) {
        try {
            if (STRIPE.matcher(type.getName()).matches()) {
                return StripeParser.of(type, beans);
            }
            return type.getName().startsWith(SLACK) ? slack(type) : gitHub(type);
        } catch (ReflectiveOperationException | LinkageError e) {
            String remedy = type.getName().startsWith(SLACK) ? "add com.slack.api:slack-api-client, or " : "";
            throw new IllegalStateException(
                    "needs a part of its SDK that is missing (%s): %stake the body as a String and parse it yourself"
                            .formatted(e, remedy),
                    e);
        }
    }

    private static ForeignTypes.Parser slack(Class<?> type) throws ReflectiveOperationException {
        return GsonParser.plain(load(SLACK + "util.json.GsonFactory", type)
                .getMethod("createSnakeCase")
                .invoke(null));
    }

    /** With the application's client, the objects in a payload can call GitHub's API. */
    private ForeignTypes.Parser gitHub(Class<?> type) throws ReflectiveOperationException {
        Class<?> client = load(GITHUB + "GitHub", type);
        if (!load(GITHUB + "GHEventPayload", type).isAssignableFrom(type)) {
            return Jackson2Parser.plain(
                    client.getMethod("getMappingObjectReader").invoke(null));
        }
        Object own = beans.getBeanProvider(client).getIfUnique();
        Object gitHub = own != null ? own : client.getMethod("offline").invoke(null);
        Method parse = client.getMethod("parseEventPayload", Reader.class, Class.class);
        return (json, target, application) -> parse.invoke(gitHub, new StringReader(json), type);
    }

    /** Square's SDK, like others that Fern generates, keeps its mapper in {@code core.ObjectMappers} beside its types. */
    static ForeignTypes.@Nullable Parser generatedParserFor(Class<?> type) {
        for (String name = type.getPackageName(); name.contains("."); name = ClassUtils.getPackageName(name)) {
            try {
                return Jackson2Parser.plain(load(name + ".core.ObjectMappers", type)
                        .getField("JSON_MAPPER")
                        .get(null));
            } catch (ReflectiveOperationException notHere) {
                // It may be further up.
            }
        }
        return null;
    }

    static Class<?> load(String name, Class<?> beside) throws ClassNotFoundException {
        return Class.forName(name, true, beside.getClassLoader());
    }
}
