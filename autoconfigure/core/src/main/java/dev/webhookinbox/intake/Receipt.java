package dev.webhookinbox.intake;

/** An event is committed under this number, by this request or by an earlier one. */
public record Receipt(long number, boolean duplicate) {}
