package dev.webhookinbox.sample;

import java.util.List;

/** The provider's own record of its events. In demo mode, the made-up provider keeps it. */
public interface BooqrApi {

    /** Each as the JSON of its webhook, oldest first. */
    List<String> recentEvents();
}
