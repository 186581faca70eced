package dev.webhookinbox.provider.signature;

/** The schemes that data cannot describe. Each is a class in the package {@code provider.scheme}. */
public enum Vendor {
    AMAZON_SNS,
    APPLE,
    BRAINTREE,
    CONTENTFUL,
    GOOGLE,
    MERCADO_PAGO,
    NETLIFY,
    PAYPAL,
    PLAID,
    VONAGE,
    WISE
}
