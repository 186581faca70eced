package dev.webhookinbox.test.internal;

import java.time.Instant;

/** Signs a draft as its provider would. */
interface Signer {

    void sign(Draft draft, Instant at);

    /** The same with a key that the application does not know. */
    Signer forger();

    /** The same with this shared secret, or for this account. */
    Signer with(String secret);

    boolean signsTheTime();
}
