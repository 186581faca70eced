package dev.webhookinbox.it.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What can go wrong. */
enum Fault {
    KILL_INSTANCE,
    FREEZE_INSTANCE,
    SKEW_CLOCK,
    RESTART_DATABASE,
    KILL_DATABASE,
    CUT_CONNECTIONS,
    SILENCE_CONNECTIONS,
    TIME_OUT,
    OUTAGE,
    PAUSE_LISTENER;

    /** Rounds of all faults, each round in another order. */
    static List<Fault> schedule(int count, Random random) {
        List<Fault> faults = new ArrayList<>();
        while (faults.size() < count) {
            List<Fault> round = Arrays.asList(values());
            Collections.shuffle(round, random);
            faults.addAll(round);
        }
        return faults.subList(0, count);
    }
}
