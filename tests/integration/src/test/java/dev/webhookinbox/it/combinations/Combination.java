package dev.webhookinbox.it.combinations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One value of each dimension. */
record Combination(
        Database database,
        Transactions transactions,
        Pool pool,
        Listener listener,
        Scheduling scheduling,
        Ending ending) {

    /** All that can occur. */
    static List<Combination> all() {
        List<Combination> all = new ArrayList<>();
        for (Database database : Database.values()) {
            for (Transactions transactions : Transactions.values()) {
                for (Pool pool : Pool.values()) {
                    for (Listener listener : Listener.values()) {
                        for (Scheduling scheduling : Scheduling.values()) {
                            for (Ending ending : Ending.values()) {
                                all.add(new Combination(database, transactions, pool, listener, scheduling, ending));
                            }
                        }
                    }
                }
            }
        }
        return all.stream().filter(Combination::canOccur).toList();
    }

    /** Reads what {@link #toString} writes. */
    static Combination parse(String text) {
        return all().stream()
                .filter(each -> each.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        text + " is no combination that can occur. Write one like " + all().get(0)));
    }

    /** H2 has no {@code SET ROLE}, and a batch listener takes no {@code events-per-transaction}. All else goes together. */
    private boolean canOccur() {
        return (database != Database.H2 || pool != Pool.SET_ROLE)
                && (listener != Listener.BATCH || scheduling != Scheduling.SHARED_TRANSACTION);
    }

    List<Value> values() {
        return List.of(database, transactions, pool, listener, scheduling, ending);
    }

    @Override
    public String toString() {
        return values().stream().map(Value::name).collect(Collectors.joining(","));
    }
}
