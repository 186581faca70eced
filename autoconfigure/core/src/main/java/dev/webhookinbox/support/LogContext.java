package dev.webhookinbox.support;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Puts an event's identity on the log lines that this thread writes until it is closed. */
public final class LogContext implements AutoCloseable {

    private static final String PROVIDER = "webhook.provider";
    private static final String TENANT = "webhook.tenant";
    private static final String REQUEST_ID = "webhook.request-id";
    private static final String ID = "webhook.id";
    private static final String TYPE = "webhook.type";

    private final List<String> keys = new ArrayList<>(5);

    private LogContext() {}

    public static LogContext open(@Nullable String provider, @Nullable String tenant, @Nullable String requestId) {
        return new LogContext().put(PROVIDER, provider).put(TENANT, tenant).put(REQUEST_ID, requestId);
    }

    public LogContext event(String id, String type) {
        return put(ID, id).put(TYPE, type);
    }

    private LogContext put(String key, @Nullable String value) {
        if (value != null) {
            MDC.put(key, Text.loggable(value));
            keys.add(key);
        }
        return this;
    }

    @Override
    public void close() {
        keys.forEach(MDC::remove);
    }
}
