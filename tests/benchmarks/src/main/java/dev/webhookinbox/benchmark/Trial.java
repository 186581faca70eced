package dev.webhookinbox.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.springframework.util.Assert;

/** Contenders that run side by side on one database server, each with its workload. */
final class Trial implements AutoCloseable {

    private final String title;
    private final Size size;
    private final Site site;
    private final List<Contender<?>> contenders = new ArrayList<>();

    private Trial(String title, Size size, Site site) {
        this.title = title;
        this.size = size;
        this.site = site;
    }

    static Trial start(String database, List<Setup> setups, Size size) throws Exception {
        List<String> units =
                setups.stream().map(setup -> setup.workload().unit()).distinct().toList();
        Assert.isTrue(units.size() == 1, () -> "The workloads measure different things: " + units);
        System.out.printf("%nOn %s: %s%n", database, size);
        Trial trial = new Trial(units.get(0) + ", on " + database, size, Site.open(database));
        try {
            for (Setup setup : setups) {
                trial.contenders.add(trial.site.start(setup, size.warmUp()));
                System.out.printf(
                        "  %s runs %s, with %s%n",
                        setup.name(), setup.workload(), setup.build().library());
            }
            return trial;
        } catch (Exception e) {
            trial.close();
            throw e;
        }
    }

    Contender<?> contender(int index) {
        return contenders.get(index);
    }

    /** Prints each round as it ends, and then the figures and the CPU times, with their ratios to the first contender's. */
    Rounds<Contender<?>> run() throws Exception {
        List<Time> times = List.of(
                new Time("receiver", Cpu::receiver, new Rounds<>()),
                new Time("database", Cpu::database, new Rounds<>()),
                new Time("both", Cpu::total, new Rounds<>()));
        Rounds<Contender<?>> compiling = new Rounds<>();
        Rounds<Contender<?>> figures = Rounds.of(size.rounds(), title, contenders, contender -> {
            Sample sample = contender.measure(size.events());
            Cpu cpu = sample.cpu();
            times.forEach(time -> time.rounds().add(contender, time.part().applyAsDouble(cpu)));
            compiling.add(contender, cpu.compiler());
            System.out.printf(
                    "  %,10.2f   CPU: receiver %5.0f, database %5.0f, compiler %5.0f   %s%n",
                    sample.figure(), cpu.receiver(), cpu.database(), cpu.compiler(), contender);
            return sample.figure();
        });
        Contender<?> first = contender(0);
        contenders.stream().skip(1).forEach(contender -> figures.compare(contender, first));
        System.out.printf("%nMicroseconds of CPU for each event, and their ratio to those of %s%n", first);
        for (Contender<?> contender : contenders) {
            System.out.printf("  %s%n", contender);
            for (Time time : times) {
                System.out.printf(
                        "    %-9s %-28s %s%n",
                        time.name(),
                        time.rounds().spread(contender, "%,.0f"),
                        contender.equals(first) ? "" : time.rounds().ratio(contender, first));
            }
            System.out.printf("    %-9s %s%n", "compiler", compiling.spread(contender, "%,.0f"));
        }
        return figures;
    }

    @Override
    public void close() throws IOException {
        contenders.forEach(Contender::close);
        site.close();
    }

    private record Time(String name, ToDoubleFunction<Cpu> part, Rounds<Contender<?>> rounds) {}
}
