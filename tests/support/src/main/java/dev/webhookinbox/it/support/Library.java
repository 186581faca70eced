package dev.webhookinbox.it.support;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** What is on the tests' class path, and is switched off in an application unless its test asks for it. */
public enum Library {
    SECURITY("security"),
    JPA("hibernate|orm|data|transaction\\.jta"),
    VALIDATION("validation"),
    FLYWAY("flyway"),
    LIQUIBASE("liquibase"),
    ACTUATOR("actuate|health|micrometer\\.(metrics|observation)|.*\\.(actuate|health|metrics)|.*Observation"),
    TRACING("micrometer\\.tracing|opentelemetry"),
    JDBC_TRACING(Pattern.compile("net\\.ttddyy\\..*")),
    CLOUD(Pattern.compile("org\\.springframework\\.cloud\\..*")),
    R2DBC("r2dbc"),
    KAFKA("kafka"),
    /** In place of Tomcat. */
    JETTY("jetty");

    private final Pattern packages;

    Library(String packages) {
        this(Pattern.compile("org\\.springframework\\.boot\\.((actuate\\.)?autoconfigure\\.)?(" + packages + ").*"));
    }

    Library(Pattern packages) {
        this.packages = packages;
    }

    public static String exclusionsFor(Set<Library> wanted) {
        return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> (wanted.contains(JETTY) && name.contains(".tomcat."))
                        || Stream.of(values())
                                .anyMatch(library -> !wanted.contains(library)
                                        && library.packages.matcher(name).matches()))
                .collect(Collectors.joining(","));
    }
}
