package dev.webhookinbox.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** An application may pick the auto-configurations by their names. */
class ImportByNameTest {

    @Test
    void theyBringTheEmbeddedFileAndTheHealthContributor(@TempDir Path directory) {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        DataSourceAutoConfiguration.class,
                        WebhookEmbeddedDatabaseAutoConfiguration.class,
                        WebhookInboxAutoConfiguration.class,
                        WebhookActuatorAutoConfiguration.class))
                .withPropertyValues("webhooks.store.directory=" + directory)
                .run(context -> {
                    assertThat(context).hasBean("webhooksHealthIndicator");
                    assertThat(directory.resolve("inbox.mv.db")).exists();
                });
    }
}
