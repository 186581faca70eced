package dev.webhookinbox.provider.scheme;

import java.util.List;
import java.util.Map;

/**
 * A scheme in which the vendor signs for all its customers with its own key. The id of an account takes the place of a secret:
 * a request is authentic if the vendor has signed it for that account.
 */
public abstract class AccountScheme extends VendorScheme {

    AccountScheme(SchemeSetup setup, String... headers) {
        super(setup, headers);
    }

    /** The configured accounts, by their keys under {@code account}. */
    public abstract Map<String, List<String>> accounts();

    /** What the id of an account is, for a message. */
    public abstract String accountForm();
}
