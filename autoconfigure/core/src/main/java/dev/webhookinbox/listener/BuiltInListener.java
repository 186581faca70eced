package dev.webhookinbox.listener;

import java.util.List;

/** A bean of the library's own, whose listener takes its events from the settings and not from its annotation. */
public interface BuiltInListener {

    /** With none, the listener is switched off. */
    List<String> types();

    /** None means all. */
    List<String> providers();

    /** Its calls at once, unless {@code webhooks.listeners} says otherwise. */
    int concurrency();
}
