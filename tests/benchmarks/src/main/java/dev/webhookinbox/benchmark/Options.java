package dev.webhookinbox.benchmark;

import java.util.List;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.util.Assert;

/** A command line: a list with commas, and options of the form {@code --name=value}. */
final class Options {

    private static final String LIST = "nonOptionArgs";

    private final SimpleCommandLinePropertySource arguments;

    Options(String[] args, List<String> known) {
        this.arguments = new SimpleCommandLinePropertySource(args);
        for (String name : arguments.getPropertyNames()) {
            Assert.isTrue(known.contains(name), () -> "'" + name + "' is none of the options " + known);
        }
    }

    List<String> list(String usual) {
        return List.of(text(LIST, usual).split(",", -1));
    }

    String text(String name, String usual) {
        String value = arguments.getProperty(name);
        return value == null ? usual : value;
    }

    int number(String name, int usual, int least) {
        String value = text(name, Integer.toString(usual));
        Assert.isTrue(
                value.matches("\\d{1,9}") && Integer.parseInt(value) >= least,
                () -> "--%s must be a whole number from %d up, and is '%s'".formatted(name, least, value));
        return Integer.parseInt(value);
    }
}
