package dev.webhookinbox.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;

/**
 * Gives a {@code @SpringBootTest} a {@link WebhookTester}.
 *
 * <pre>
 * &#64;SpringBootTest
 * &#64;AutoConfigureWebhookTester
 * class BookingTest {
 *     &#64;Autowired WebhookTester webhooks;
 *
 *     &#64;Test
 *     void savesAConfirmedBooking() {
 *         assertThat(webhooks.from("booqr").body(json).send()).isDone();
 *     }
 * }
 * </pre>
 *
 * <p>Each provider gets a throwaway key beside its own, so tests need no real secret. After each test, the events that
 * it stored are deleted from the inbox.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@Import(WebhookTesterConfiguration.class)
public @interface AutoConfigureWebhookTester {}
