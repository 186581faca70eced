package dev.webhookinbox.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/**
 * What a contender runs, and what it is given to do.
 *
 * @param extras properties, and options for the JVM, which start with a dash
 */
record Setup(String name, String profile, Workload workload, Build build, List<String> extras) {

    static final String SYNTAX = "profile[:workload][@checkout][+property=value][+-JvmOption]";

    static final List<String> PROFILES = List.of(
            "bare",
            "hand-written",
            "db-scheduler",
            "starter",
            "starter-webflux",
            "starter-wide",
            "starter-shared",
            "starter-batch");

    private static final Pattern HEAD = Pattern.compile("([^:@]+)(?::([^@]+))?(?:@(.+))?");

    /** The plus in {@code -XX:+Flag} separates nothing. */
    private static final Pattern PLUS = Pattern.compile("(?<!-XX:)\\+");

    Setup {
        Assert.isTrue(PROFILES.contains(profile), "'" + profile + "' is none of the profiles " + PROFILES);
        Assert.isTrue(
                profile.startsWith("starter") || !workload.needsStarter(),
                "Only the starter can run " + workload + ", and " + profile + " cannot");
        for (String extra : extras) {
            Assert.isTrue(
                    extra.startsWith("-") || extra.contains("="),
                    "'" + extra + "' is neither property=value nor an option for the JVM");
        }
    }

    static Setup of(String text) throws IOException {
        return of(text, Workload.LIVE);
    }

    /** Reads the {@link #SYNTAX}. The workload is for a text that names none. */
    static Setup of(String text, Workload workload) throws IOException {
        List<String> parts = List.of(PLUS.split(text, -1));
        Matcher head = HEAD.matcher(parts.get(0));
        Assert.isTrue(head.matches(), "'" + text + "' is not of the form " + SYNTAX);
        return new Setup(
                text,
                head.group(1),
                head.group(2) == null ? workload : Workload.named(head.group(2)),
                head.group(3) == null ? Build.OURS : Build.in(Path.of(head.group(3))),
                parts.subList(1, parts.size()));
    }

    Setup with(String... more) {
        return new Setup(
                name,
                profile,
                workload,
                build,
                Stream.concat(extras.stream(), Stream.of(more)).toList());
    }

    List<String> jvmOptions() {
        return extras.stream().filter(extra -> extra.startsWith("-")).toList();
    }

    List<String> properties() {
        List<String> profiles = new ArrayList<>(List.of(profile));
        profiles.addAll(workload.profiles());
        return Stream.concat(
                        Stream.of("spring.profiles.active=" + String.join(",", profiles)),
                        extras.stream().filter(extra -> !extra.startsWith("-")))
                .toList();
    }

    boolean hasEffects() {
        return !profile.equals("bare");
    }
}
