package dev.webhookinbox.signature;

import dev.webhookinbox.template.Message;
import java.time.Instant;

/** A way to authenticate requests. */
public sealed interface Scheme permits DeclaredScheme, CustomScheme {

    /** Whether the secret has the form that this scheme needs. */
    boolean accepts(String secret);

    Verdict verify(Message message, String secret, Instant now);
}
