package dev.webhookinbox;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a bean's method as the handler of webhook events. It runs after the event has been verified, stored and
 * acknowledged, and is retried when it throws.
 *
 * <pre>
 * &#64;WebhookListener("booking.confirmed")
 * void confirm(&#64;WebhookPayload("/data/booking") Booking booking, WebhookEvent event) { ... }
 * </pre>
 *
 * <p>Parameters come in any order: {@link WebhookEvent}; {@code String} or {@code byte[]} for the body; any other type
 * is bound from the payload, and validated if it has {@code @Valid}. A method whose only parameter is {@code List<WebhookEvent>} gets waiting events in
 * batches.
 */
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface WebhookListener {

    /** The event types to handle. {@code *} matches any run of characters. */
    String[] value();

    /** The configured providers to listen to. All of them by default. */
    String[] provider() default {};

    /**
     * The name under which this listener's progress is stored; by default {@code com.example.Class#method}. Set it to
     * keep that progress when the class or the method is renamed.
     */
    String id() default "";

    /**
     * Whether to run in a transaction that also records the completion, so that database writes happen exactly once.
     * Turn it off for slow calls to other services: the listener then holds no connection, and runs at least once.
     */
    boolean transactional() default true;
}
