package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A provider that an application has described itself works as before once a preset has its name. */
class PresetChoiceTest {

    @Test
    void aNewPresetDoesNotSlipUnderAProviderOfTheSameName() {
        try (App app = App.with().yaml("""
                        webhooks.providers:
                          jira: { secret: own-secret, signature.header: X-BOOQR-Signature }
                          paypal: { allow-unsigned: true }
                          mercadopago: { preset: booqr, secret: own-secret }
                          checkoutcom: { secret: own-secret }
                        """).start()) {
            String body = Sender.event("1", "own.type");

            assertThat(Stream.of("jira", "paypal", "mercadopago")).allSatisfy(name -> {
                assertThat(app.sender()
                                .signed("/webhooks/" + name, "own-secret", body)
                                .statusCode())
                        .isEqualTo(200);
                assertThat(app.eventsOf(name))
                        .extracting(WebhookSummary::provider, WebhookSummary::type)
                        .containsExactly(tuple(name, "own.type"));
            });
            assertThat(app.sender()
                            .post("/webhooks/checkout-com", body, "Cko-Signature", Sender.hmac("own-secret", body))
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void anApplicationsOwnIdIsNotRefinedByThePreset() {
        try (App app = App.with()
                .set("webhooks.providers.cal-com.secret=own-secret", "webhooks.providers.cal-com.event.id={/uid}")
                .start()) {
            String body = "{\"triggerEvent\":\"BOOKING_CREATED\",\"uid\":\"b1\"}";

            IntStream.range(0, 2)
                    .forEach(n -> app.sender()
                            .post("/webhooks/cal-com", body, "X-Cal-Signature-256", Sender.hmac("own-secret", body)));

            assertThat(app.eventsOf("cal-com")).hasSize(1);
        }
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
        assertThatThrownBy(App.with().yaml("webhooks.providers." + provider)::start)
                .rootCause()
                .hasMessageContaining(message);
    }
}
