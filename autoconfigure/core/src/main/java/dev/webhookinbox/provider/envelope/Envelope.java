package dev.webhookinbox.provider.envelope;

import dev.webhookinbox.provider.template.Message;
import java.util.List;

/** The kinds of envelope. */
public enum Envelope {
    AMAZON_SNS,
    APPLE,
    BRAINTREE,
    CLOUDEVENTS,
    GOOGLE_PUBSUB,
    MANDRILL,
    QUICKBOOKS,
    WHATSAPP;

    /** A request with more is kept whole. */
    public static final int MAX_EVENTS = 10_000;

    /** The events in a request. One that is no such envelope is its own event. */
    public List<Message> open(Message request) {
        List<Message> events = switch (this) {
            case AMAZON_SNS -> AmazonSnsEnvelope.open(request);
            case APPLE -> AppleEnvelope.open(request);
            case BRAINTREE -> BraintreeEnvelope.open(request);
            case CLOUDEVENTS -> CloudEventsEnvelope.open(request);
            case GOOGLE_PUBSUB -> PubSubEnvelope.open(request);
            case MANDRILL -> MandrillEnvelope.open(request);
            case QUICKBOOKS -> QuickBooksEnvelope.open(request);
            case WHATSAPP -> WhatsAppEnvelope.open(request);
        };
        return events == null || events.size() > MAX_EVENTS ? List.of(request) : events;
    }
}
