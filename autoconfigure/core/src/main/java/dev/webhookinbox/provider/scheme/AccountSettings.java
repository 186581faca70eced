package dev.webhookinbox.provider.scheme;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesSource;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Which of a vendor's customers this application is. Where a vendor signs for all of them with its own key, only this keeps
 * out another customer's events.
 *
 * @param webhookId PayPal: the id of the webhook.
 * @param topicArn Amazon SNS: the topics that may send.
 * @param serviceAccount Google: the e-mail address of the push subscription's service account.
 * @param audience Google: the push subscription's audience. By default the provider's public-url.
 * @param bundleId Apple: the app's bundle id.
 * @param appAppleId Apple: the app's numeric id, in production.
 * @param subscriptionId Wise: the ids of the webhook subscriptions.
 * @param profileId Wise: the ids of the profiles, for events that name one.
 * @param clientId Plaid: the client id that goes with the secret.
 * @param environment Apple, PayPal, Plaid and Wise: which of the vendor's environments sends.
 */
@ConfigurationPropertiesSource
public record AccountSettings(
        @DefaultValue List<String> webhookId,
        @DefaultValue List<String> topicArn,
        @DefaultValue List<String> serviceAccount,
        @Nullable String audience,
        @DefaultValue List<String> bundleId,
        @DefaultValue List<String> appAppleId,
        @DefaultValue List<String> subscriptionId,
        @DefaultValue List<String> profileId,
        @Nullable String clientId,
        @DefaultValue("production") Environment environment) {

    /** The keys that name an account and are set. */
    public List<String> guards() {
        return Map.of(
                        "webhook-id",
                        webhookId,
                        "topic-arn",
                        topicArn,
                        "service-account",
                        serviceAccount,
                        "bundle-id",
                        bundleId,
                        "subscription-id",
                        subscriptionId,
                        "profile-id",
                        profileId)
                .entrySet()
                .stream()
                .filter(key -> !key.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Which of a vendor's environments sends. */
    public enum Environment {
        PRODUCTION,
        SANDBOX
    }
}
