package dev.webhookinbox.provider;

import static dev.webhookinbox.provider.Requests.admits;
import static dev.webhookinbox.provider.Requests.events;
import static dev.webhookinbox.provider.Requests.hex;
import static dev.webhookinbox.provider.Requests.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.support.SetupException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A provider that an application has described itself works as before once a preset has its name. */
class PresetChoiceTest {

    @Test
    void aNewPresetDoesNotSlipUnderAProviderOfTheSameName() {
        Providers providers = new Configured().yaml("""
                webhooks.providers:
                  jira: { secret: own-secret, signature.header: X-BOOQR-Signature }
                  paypal: { allow-unsigned: true }
                  mercadopago: { preset: booqr, secret: own-secret }
                  checkoutcom: { secret: own-secret }
                """).providers();
        String body = "{\"id\":\"1\",\"type\":\"own.type\"}";
        String signature = hex("own-secret", body);

        assertThat(Stream.of("jira", "paypal", "mercadopago"))
                .allSatisfy(name -> assertThat(events(providers.find(name), post(body, "X-BOOQR-Signature", signature)))
                        .extracting(NewEvent::provider, NewEvent::type)
                        .containsExactly(tuple(name, "own.type")));
        assertThat(admits(providers.find("checkout-com"), post(body, "Cko-Signature", signature)))
                .isTrue();
    }

    @Test
    void anApplicationsOwnIdIsNotRefinedByThePreset() {
        Provider provider = Configured.with("cal-com.secret=own-secret", "cal-com.event.id={/uid}")
                .provider();
        String body = "{\"triggerEvent\":\"BOOKING_CREATED\",\"uid\":\"b1\"}";

        assertThat(events(provider, post(body, "X-Cal-Signature-256", hex("own-secret", body))))
                .extracting(NewEvent::id, NewEvent::variant)
                .containsExactly(tuple("b1", null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            paypal: { preset: paypal }                                        | paypal.account.webhook-id is not set
            paypal: { secret: WH1 }                                           | paypal.secret is no PEM certificate
            paypal.account.webhook-id: "${ID}"                                | unresolved placeholder ${ID}
            amazon-sns.account.topic-arn: arn:aws:sns:s3-us-west-2:123456789012:a | topic-arn does not name an account
            google-pubsub.account.service-account: a@example.com              | account.audience is not set
            apple-app-store.account.bundle-id: com.example                    | account.app-apple-id is not set
            plaid.secret: own-secret                                          | account.client-id is not set
            wise.preset: wise                                                 | account.profile-id or subscription-id is not set
            stripe: { secret: own-secret, account.webhook-id: a }             | does not check it
            zendesk: { secret: own-secret, methods: GET }                     | does not cover the query
            zendesk: { secret: own-secret, methods: HEAD }                    | Choose among
            """)
    void aMissingAccountOrAnUnsafeMethodStopsStartUp(String provider, String message) {
        assertThatThrownBy(new Configured().yaml("webhooks.providers." + provider)::providers)
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message);
    }
}
