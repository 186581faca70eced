package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;

/** What scheduling needs to know of this instance's listeners, by their ids. */
interface ListenerTraits {

    int count();

    boolean exists(String id);

    boolean isBatch(String id);

    /** Whether a call holds a connection. So does the work on a job that has no listener here, such as routing it. */
    boolean isTransactional(String id);

    static ListenerTraits of(Listeners listeners) {
        return new ListenerTraits() {
            @Override
            public int count() {
                return listeners.count();
            }

            @Override
            public boolean exists(String id) {
                return listeners.find(id) != null;
            }

            @Override
            public boolean isBatch(String id) {
                Listener listener = listeners.find(id);
                return listener != null && listener.isBatch();
            }

            @Override
            public boolean isTransactional(String id) {
                Listener listener = listeners.find(id);
                return listener == null || listener.isTransactional();
            }
        };
    }
}
