package dev.webhookinbox.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.WebhookRetryException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.function.ThrowingSupplier;

/** An application in a process of its own, with the listeners of {@link Main}. It keeps its port when restarted. */
public final class Instance implements AutoCloseable {

    private final int port = Scratch.port();
    private final Path log = Scratch.directory().resolve("output.log");
    private final List<String> command = new ArrayList<>();
    private Process process;

    public Instance(App.Builder settings, String... jvmOptions) throws IOException {
        this(System.getProperty("java.class.path"), settings, jvmOptions);
    }

    /** With the library of another release in place of this one's. */
    static Instance ofRelease(Path library, App.Builder settings) throws IOException {
        String others = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(
                        ".*(/autoconfigure/\\w+/target/|/test-kit/target/|/webhook-inbox-spring-boot-).*"))
                .collect(Collectors.joining(File.pathSeparator));
        return new Instance(library + File.pathSeparator + others, settings);
    }

    private Instance(String classPath, App.Builder settings, String... jvmOptions) throws IOException {
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(jvmOptions));
        command.addAll(List.of("-classpath", classPath, Main.class.getName()));
        command.addAll(settings.set("server.port=" + port).arguments());
        process = launch();
    }

    private Process launch() throws IOException {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public Instance awaitStart() {
        Waiting.patiently()
                .pollInterval(Duration.ofMillis(50))
                .until(() -> !process.isAlive() || output().contains("Started Instance.Main"));
        assertThat(output()).contains("Started Instance.Main");
        return this;
    }

    /** Kills it, and starts it again with these system properties added or changed. */
    public void relaunch(String... properties) throws IOException {
        close();
        Stream.of(properties).forEach(each -> command.add(command.indexOf("-classpath"), "-D" + each));
        process = launch();
    }

    public Sender sender() {
        return new Sender(port);
    }

    public String output() {
        return ThrowingSupplier.of(() -> new String(Files.readAllBytes(log), UTF_8))
                .get();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** Every event leaves one effect. What else happens depends on its type. */
    public static class Main {

        private final JdbcTemplate jdbc;

        Main(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
            jdbc.execute("create table if not exists effect (listener varchar(64), event_id varchar(200))");
        }

        public static void main(String[] args) {
            // The test holds our standard input, so this process cannot outlive it.
            Thread orphanWatch = new Thread(new FutureTask<>(() -> {
                System.in.transferTo(OutputStream.nullOutputStream());
                Runtime.getRuntime().halt(1);
                return true;
            }));
            orphanWatch.setDaemon(true);
            orphanWatch.start();
            SpringApplication.run(new Class<?>[] {Main.class, App.Base.class}, args);
        }

        @WebhookListener(value = "work.*", id = "work")
        void work(WebhookEvent event) throws InterruptedException {
            jdbc.update("insert into effect values ('work', ?)", event.id());
            switch (event.type()) {
                case "work.fatal" -> Runtime.getRuntime().halt(1);
                case "work.briefly" -> Thread.sleep(10);
                case "work.slowly" -> Thread.sleep(1500);
                case "work.later" -> {
                    if (event.attempt() == 1) {
                        throw new WebhookRetryException(Duration.ofSeconds(2));
                    }
                }
                default -> {}
            }
        }

        /** Two that overlap on one key fail on its lock, and the turns show the order. */
        @WebhookListener(value = "turn.*", id = "turn")
        void takeTurn(WebhookEvent event, @WebhookPayload("/key") String key) throws InterruptedException {
            jdbc.queryForList("select name from turn_lock where name = ? for update nowait", key);
            Thread.sleep(2);
            jdbc.update(
                    "insert into turn (name, event_id, process) values (?, ?, ?)",
                    key,
                    event.id(),
                    ProcessHandle.current().pid());
        }

        /** Its effect is not rolled back, so it shows every start. */
        @WebhookListener(value = "long.*", id = "long", transactional = false)
        void outlastTheLease(WebhookEvent event) throws InterruptedException {
            jdbc.update("insert into effect values ('long', ?)", event.id());
            Thread.sleep(6000);
        }
    }
}
