package dev.webhookinbox.it.listener.tenants;

import org.jspecify.annotations.Nullable;

final class Tenants {

    private static final ThreadLocal<@Nullable String> CURRENT = new ThreadLocal<>();

    private Tenants() {}

    static @Nullable String current() {
        return CURRENT.get();
    }

    static void runAs(@Nullable String tenant, Runnable work) {
        CURRENT.set(tenant);
        try {
            work.run();
        } finally {
            CURRENT.remove();
        }
    }
}
