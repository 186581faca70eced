package dev.webhookinbox.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertySourceFactory;
import org.springframework.util.function.ThrowingSupplier;

/** A page of the manual, whose examples a test runs. */
public record Page(String text) {

    /** The path is from the project's root. */
    public static Page at(String path) {
        return new Page(ThrowingSupplier.of(() -> Files.readString(Path.of("../..", path)))
                .get());
    }

    /** The first group of each match. */
    public List<String> all(String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    public List<String> blocks(String language) {
        return all("(?s)```" + language + "\n(.*?)```");
    }

    /** The one YAML example that mentions a key. */
    public String yamlWith(String key) {
        List<String> found =
                blocks("yaml").stream().filter(block -> block.contains(key)).toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    /** An application with the page's first YAML example, and a database with its tables. */
    public App.Builder application(Db db, Class<?>... beans) {
        blocks("sql").forEach(db.jdbc()::execute);
        return App.with(beans).on(db).yaml(blocks("yaml").get(0));
    }

    /** The same for a {@code @SpringBootTest}. */
    public static final class Settings implements PropertySourceFactory {

        @Override
        public PropertySource<?> createPropertySource(@Nullable String name, EncodedResource resource)
                throws IOException {
            Page page = new Page(resource.getContentAsString());
            Db db = Db.inMemory();
            page.blocks("sql").forEach(db.jdbc()::execute);
            String yaml =
                    page.blocks("yaml").get(0) + """
                    spring.datasource: { url: "%s", username: %s }
                    spring.autoconfigure.exclude: %s
                    """.formatted(db.url(), db.user(), Library.exclusionsFor(Set.of()));
            return new YamlPropertySourceLoader()
                    .load("page", new ByteArrayResource(yaml.getBytes(UTF_8)))
                    .get(0);
        }
    }
}
