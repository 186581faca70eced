package dev.webhookinbox.it.faults;

import com.jayway.jsonpath.DocumentContext;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Instance;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;

/** An instance, and the link over which it reaches the database. */
record Node(Instance instance, Link link) implements AutoCloseable {

    static final Duration LEASE = Duration.ofSeconds(3);

    static Node on(Db db) throws IOException {
        Link link = new Link(db);
        App.Builder settings = App.with()
                .on(link.db())
                .using(Library.JPA)
                .set(
                        "spring.main.sources=" + Workers.class.getName(),
                        "spring.jpa.open-in-view=false",
                        "server.tomcat.max-keep-alive-requests=-1",
                        // So that the web server's own threads neither come nor go.
                        "server.tomcat.threads.min-spare=" + Traffic.SENDERS,
                        "server.tomcat.threads.max=" + Traffic.SENDERS,
                        "webhooks.providers.booqr.ordering.key={/key}",
                        "webhooks.listeners.shared.events-per-transaction=20",
                        "webhooks.listeners.guarded.circuit-breaker.failures=3",
                        "webhooks.listeners.guarded.circuit-breaker.probe-every=500ms",
                        "webhooks.dispatch.lease=" + LEASE,
                        "webhooks.ack-timeout=2s",
                        "webhooks.retry.initial-delay=100ms",
                        "webhooks.retry.max-delay=2s");
        // The JDBC listener has no timeout, which would hide how the inbox gets over a silent connection.
        for (Work.Kind kind : EnumSet.complementOf(EnumSet.of(Work.Kind.JDBC))) {
            settings.set("webhooks.listeners." + kind.id() + ".timeout=" + Workers.TIMEOUT);
        }
        return new Node(new Instance(settings, SkewedClock.option()), link);
    }

    boolean hasHangingCall() {
        return instance.sender().json("/state").read("hanging", Integer.class) > 0;
    }

    Instant now() {
        return Instant.parse(instance.sender().json("/state").read("now", String.class));
    }

    /** Asks until the instance has done it, because it may still be getting over a fault. */
    void command(String path) {
        Waiting.patiently()
                .ignoreExceptions()
                .until(() -> instance.sender().post(path, "").statusCode() == 200);
    }

    Footprint footprint() {
        DocumentContext json = instance.sender().json("/footprint");
        return new Footprint(
                json.read("heap", Long.class) / 1_000_000,
                json.read("threads", Long.class),
                link.connections(),
                json.read("borrowed", Long.class));
    }

    @Override
    public void close() throws IOException {
        instance.close();
        link.close();
    }

    /** The heap is measured after a full collection. Borrowed connections are those that are out of the pool. */
    record Footprint(long heapMegabytes, long threads, long connections, long borrowedConnections) {}
}
