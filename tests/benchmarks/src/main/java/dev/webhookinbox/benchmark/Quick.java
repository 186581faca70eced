package dev.webhookinbox.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.Assert;

/** Compares the contenders that its command line names, in a few minutes. {@code docs/performance.md} has the options. */
public final class Quick {

    private static final List<String> OPTIONS =
            List.of("database", "workload", "rounds", "events", "warm-up", "jfr", "jfr-settings");

    private static final Size USUAL = new Size(6, 10_000, 45_000);
    private static final Size FOR_QUIET_TENANTS = new Size(2, QuietTenants.USUAL_BACKLOG, 15_000);

    private Quick() {}

    public static void main(String[] args) throws Exception {
        Options options = new Options(args, OPTIONS);
        Workload workload = Workload.named(options.text("workload", "live"));
        List<Setup> setups = new ArrayList<>();
        for (String text : options.list("hand-written,starter")) {
            setups.add(Setup.of(text, workload));
        }
        Size size = (setups.get(0).workload() == Workload.QUIET_TENANT ? FOR_QUIET_TENANTS : USUAL).changedBy(options);
        int recorded = options.number("jfr", 0, 0) - 1;
        Assert.isTrue(recorded < setups.size(), () -> "--jfr must be a contender's number, from 1 to " + setups.size());
        if (recorded >= 0) {
            // Without these, samples of inlined methods are put down to their callers.
            setups.set(
                    recorded, setups.get(recorded).with("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"));
        }
        try (Trial trial = Trial.start(options.text("database", "postgres"), setups, size)) {
            if (recorded >= 0) {
                startRecording(trial.contender(recorded), options.text("jfr-settings", "profile"));
            }
            trial.run();
            if (recorded >= 0) {
                saveRecording(trial.contender(recorded));
            }
        }
    }

    private static void startRecording(Contender<?> contender, String settings) throws IOException {
        String answer = contender.jcmd("JFR.start", "name=rounds", "settings=" + settings);
        Assert.state(answer.contains("Started recording"), answer);
    }

    private static void saveRecording(Contender<?> contender) throws IOException {
        Path file = contender.file("jfr");
        String answer = contender.jcmd("JFR.stop", "name=rounds", "filename=\"" + file + "\"");
        Assert.state(Files.exists(file), answer);
        System.out.printf("%nThe flight recording of %s is in %s%n", contender, file);
    }
}
