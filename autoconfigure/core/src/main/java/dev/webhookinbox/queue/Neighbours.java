package dev.webhookinbox.queue;

import dev.webhookinbox.queue.store.LeaseRepository;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The dispatchers in this JVM. Spring keeps the contexts of earlier tests alive, and those on the same database would run some of
 * a test's events with their own beans. So the test kit holds them off.
 */
public final class Neighbours {

    private static final Set<JobQueue> QUEUES = Collections.newSetFromMap(new WeakHashMap<>());

    private Neighbours() {}

    static synchronized void add(JobQueue queue) {
        QUEUES.add(queue);
    }

    private static synchronized List<JobQueue.Local> onTheDatabaseOf(JobQueue own) {
        return QUEUES.stream()
                .filter(queue -> queue.database().url().equals(own.database().url()))
                .flatMap(queue -> Stream.ofNullable(queue.local()))
                .toList();
    }

    /** Once this returns, no other dispatcher in this JVM claims a job in that database. */
    public static void holdOff(JobQueue own) {
        onTheDatabaseOf(own).forEach(each -> each.lease().setHeldOff(!each.equals(own.local())));
    }

    public static void release(JobQueue own) {
        onTheDatabaseOf(own).forEach(each -> each.lease().setHeldOff(false));
    }

    /** Whether a dispatcher in another process has a live lease. */
    public static boolean areElsewhere(JobQueue own) {
        Set<Long> here =
                onTheDatabaseOf(own).stream().map(each -> each.lease().id()).collect(Collectors.toSet());
        return !here.containsAll(new LeaseRepository(own.database()).live());
    }
}
