package dev.webhookinbox.support;

import org.springframework.context.SmartLifecycle;

/** When our parts start and stop, relative to Spring Boot's web server. */
public final class Phases {

    /** Starts before the web server, and stops after it has answered its last request and the listeners have ended. */
    public static final int AROUND_WEB_SERVER = SmartLifecycle.DEFAULT_PHASE - 4096;

    /** Drains at the same time as the web server's graceful shutdown. */
    public static final int WITH_GRACEFUL_SHUTDOWN = SmartLifecycle.DEFAULT_PHASE - 1024;

    private Phases() {}
}
