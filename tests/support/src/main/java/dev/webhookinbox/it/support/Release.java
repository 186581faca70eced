package dev.webhookinbox.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** The earlier releases. {@code -Dreleases} names a folder that holds a build of each, in a folder named after its version. */
public enum Release {
    V0_1_0("0.1.0"),
    V0_2_0("0.2.0");

    private final String version;

    Release(String version) {
        this.version = version;
    }

    /** The jar with its library code. */
    public Path library() {
        Path library = Path.of(
                System.getProperty("releases", "-Dreleases is not set"),
                version,
                "autoconfigure/target/webhook-inbox-spring-boot-autoconfigure-" + version + ".jar");
        assertThat(library).exists();
        return library;
    }

    /** A real process of this release. */
    public Instance start(App.Builder settings) throws IOException {
        return Instance.ofRelease(library(), settings).awaitStart();
    }
}
