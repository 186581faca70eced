package dev.webhookinbox.web;

import jakarta.servlet.http.HttpServletRequest;

/** Sees every outcome just before it is answered. */
@FunctionalInterface
public interface OutcomeObserver {

    /** The provider is a configured name or {@code unknown}, so a sender cannot make up new ones. */
    void observe(String provider, HttpServletRequest request, Outcome outcome);
}
