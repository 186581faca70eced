package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.google.gson.JsonObject;
import com.google.gson.annotations.SerializedName;
import com.slack.api.model.block.RichTextBlock;
import com.slack.api.model.event.AppMentionEvent;
import com.slack.api.util.json.GsonFactory;
import com.squareup.square.core.ObjectMappers;
import com.squareup.square.types.Payment;
import com.stripe.StripeClient;
import com.stripe.model.Event;
import com.stripe.model.PaymentIntent;
import com.stripe.model.StripeObject;
import com.stripe.model.v2.core.EventNotification;
import com.stripe.net.Webhook;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookPayload;
import dev.webhookinbox.binding.Binding;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.io.StringReader;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.kohsuke.github.GHEventPayload;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GitHub;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** A type that was made for another JSON library is bound as that library, or its SDK, would parse the same bytes. */
@Tag("slow")
class SdkTypesTest {

    private static final String INTENT = """
            {"id":"pi_1","object":"payment_intent","amount_received":1999,"customer":"cus_1","metadata":{"order":"7"}}""";
    private static final String STRIPE_EVENT = """
            {"id":"evt_1","object":"event","type":"payment_intent.succeeded","api_version":"%s","created":1767225600,
             "request":{"id":"req_1"},"data":{"object":%s}}""".formatted(com.stripe.Stripe.API_VERSION, INTENT);
    private static final String SQUARE_PAYMENT = """
            {"id":"p1","amount_money":{"amount":1999,"currency":"EUR"},"status":"COMPLETED","brand_new":true}""";

    private static final Binding BINDING = Binding.byDefault();

    private static Event stripesOwn() throws Exception {
        long now = Instant.now().getEpochSecond();
        return Webhook.constructEvent(
                STRIPE_EVENT, "t=" + now + ",v1=" + Sender.hmac("s", now + "." + STRIPE_EVENT), "s");
    }

    @Test
    void asParameters() throws Exception {
        try (App app = App.with(Parameters.class).retryingAtOnce(1).start()) {
            app.sender().deliver(STRIPE_EVENT);
            assertThat(app.awaitErrors("evt_1")).isEmpty();

            StripeObject intent =
                    stripesOwn().getDataObjectDeserializer().getObject().orElseThrow();
            assertThat(app.bean(Parameters.class).seen)
                    .containsExactly(
                            stripesOwn().toJson(), intent, intent, intent, new ObjectMapper().readTree(STRIPE_EVENT));
        }
    }

    @Test
    void stripe() throws Exception {
        Event event = BINDING.bind(STRIPE_EVENT, Event.class);

        assertThat(event.getDataObjectDeserializer().getObject())
                .containsInstanceOf(PaymentIntent.class)
                .isEqualTo(stripesOwn().getDataObjectDeserializer().getObject());
        assertThat(event.getRawJsonObject()).isEqualTo(stripesOwn().getRawJsonObject());
        assertThat(BINDING.refusal("{\"amount\":\"much\"}", PaymentIntent.class))
                .contains("much");
        assertThat(BINDING.refusal(STRIPE_EVENT, PaymentIntent.class)).contains("'event'", "/data/object");
    }

    @Test
    void stripesThinEventsNameTheirRemedy() {
        assertThat(BINDING.refusal(
                        "{\"id\":\"evt_1\",\"type\":\"v1.billing.meter.no_meter_found\"}", EventNotification.class))
                .contains(StripeClient.class.getSimpleName(), "EventNotification.fromJson");
    }

    @Test
    void square() throws IOException {
        Payment own = ObjectMappers.JSON_MAPPER.readValue(SQUARE_PAYMENT, Payment.class);

        assertThat(BINDING.bind(SQUARE_PAYMENT, Payment.class)).isEqualTo(own);
        assertThat(own.getAmountMoney().orElseThrow().getAmount()).contains(1999L);
        assertThat(BINDING.bind("{\"paid_at\":1767225600000,\"payments\":[" + SQUARE_PAYMENT + "]}", Payout.class))
                .isEqualTo(new Payout(Instant.parse("2026-01-01T00:00:00Z"), List.of(own)));
    }

    @Test
    void slack() {
        String json = """
                {"type":"app_mention","user":"U1","text":"hello","event_ts":"1767225600.000100","blocks":[
                  {"type":"rich_text","block_id":"b1","elements":[
                    {"type":"rich_text_section","elements":[{"type":"text","text":"hello"}]}]}]}""";

        AppMentionEvent mention = BINDING.bind(json, AppMentionEvent.class);

        assertThat(mention).isEqualTo(GsonFactory.createSnakeCase().fromJson(json, AppMentionEvent.class));
        assertThat(mention.getBlocks()).singleElement().isInstanceOf(RichTextBlock.class);
    }

    @Test
    void gitHub() throws IOException {
        String json = """
                {"action":"opened","issue":{"id":1,"number":7,"title":"Broken","state":"open","labels":[{"name":"bug"}]},
                 "repository":{"id":2,"name":"shop","full_name":"acme/shop","owner":{"login":"acme"}},"sender":{"login":"acme"}}""";
        GHEventPayload.Issue own =
                GitHub.offline().parseEventPayload(new StringReader(json), GHEventPayload.Issue.class);

        GHEventPayload.Issue payload = BINDING.bind(json, GHEventPayload.Issue.class);

        assertThat(GitHub.getMappingObjectWriter().writeValueAsString(payload))
                .isEqualTo(GitHub.getMappingObjectWriter().writeValueAsString(own));
        assertThat(payload.getIssue().getState()).isEqualTo(GHIssueState.OPEN);
        assertThat(payload.getIssue().getRepository().getFullName()).isEqualTo("acme/shop");
    }

    @Test
    void theApplicationsOwnGsonType() {
        String json = "{\"ref\":\"r1\",\"device_id\":\"d1\",\"at\":1767225600000,\"status\":\"past_due\"}";

        assertThat(BINDING.bind(json, ForGson.class))
                .isEqualTo(new ForGson("r1", "d1", Instant.parse("2026-01-01T00:00:00Z"), Status.PAST_DUE, 0));
        assertThat(BINDING.refusal("{\"status\":\"paused\"}", ForGson.class)).contains("paused");
        assertThat(BINDING.refusal("{\"cents\":19.99}", ForGson.class)).contains("exactly");
        assertThat(BINDING.bind(json, JsonObject.class).get("ref").getAsString())
                .isEqualTo("r1");
    }

    @Test
    void theApplicationsOwnJackson2Type() {
        String json = "{\"code\":\"eur\",\"device_id\":\"d1\",\"at\":1767225600000,\"status\":\"past_due\",\"new\":1}";

        assertThat(BINDING.bind(json, ForJackson2.class))
                .isEqualTo(new ForJackson2("EUR", "d1", Instant.parse("2026-01-01T00:00:00Z"), Status.PAST_DUE, 0));
        assertThat(BINDING.refusal("{\"cents\":19.99}", ForJackson2.class)).contains("exactly");
    }

    @Test
    void anEmptyArrayIsAnEmptyObjectForThoseLibrariesToo() {
        String json = "{\"metadata\":[],\"inner\":[]}";

        assertThat(BINDING.bind(json, NestedForGson.class)).isEqualTo(new NestedForGson(Map.of(), null));
        assertThat(BINDING.bind(json, NestedForJackson2.class)).isEqualTo(new NestedForJackson2(Map.of(), null));
        assertThat(BINDING.refusal("{\"inner\":[1]}", NestedForGson.class)).contains("inner");
    }

    record NestedForGson(@SerializedName("metadata") Map<String, String> data, NestedForGson inner) {}

    record NestedForJackson2(
            @JsonDeserialize(contentUsing = UpperCase.class) Map<String, String> metadata, ForJackson2 inner) {}

    @Test
    void theApplicationsOwnDeserializerWinsOverTheSdks() {
        JacksonModule module = new SimpleModule().addDeserializer(Payment.class, new ValueDeserializer<Payment>() {
            @Override
            public Payment deserialize(
                    tools.jackson.core.JsonParser parser, tools.jackson.databind.DeserializationContext context) {
                return Payment.builder().id(parser.getString()).build();
            }
        });
        Binding own = Binding.with(List.of(module));

        assertThat(own.bind("\"p1\"", Payment.class).getId()).contains("p1");
    }

    record Payout(Instant paidAt, List<Payment> payments) {}

    record ForGson(@SerializedName("ref") String reference, String deviceId, Instant at, Status status, int cents) {}

    record ForJackson2(
            @JsonDeserialize(using = UpperCase.class) String code,
            String deviceId,
            Instant at,
            Status status,
            int cents) {}

    static class UpperCase extends JsonDeserializer<String> {

        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return parser.getText().toUpperCase(Locale.ROOT);
        }
    }

    static class Parameters {

        final List<Object> seen = new CopyOnWriteArrayList<>();

        @WebhookListener("payment_intent.succeeded")
        void paid(
                Event event,
                @WebhookPayload("/data/object") PaymentIntent intent,
                @WebhookPayload("/data/object") Optional<PaymentIntent> optional,
                @WebhookPayload("/data/object") StripeObject any,
                JsonNode tree) {
            seen.addAll(List.of(event.toJson(), intent, optional.orElseThrow(), any, tree));
        }
    }

    enum Status {
        ACTIVE,
        PAST_DUE
    }
}
