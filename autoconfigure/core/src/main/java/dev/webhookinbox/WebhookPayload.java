package dev.webhookinbox;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a listener's parameter from a part of the payload. If that part is absent, the event is dead, unless the
 * parameter is {@code @Nullable} or an {@code Optional}.
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface WebhookPayload {

    /** A JSON Pointer such as {@code /data/booking}. The whole payload by default. */
    String value() default "";
}
