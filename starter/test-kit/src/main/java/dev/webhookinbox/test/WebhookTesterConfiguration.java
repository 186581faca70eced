package dev.webhookinbox.test;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.test.internal.InboxUnderTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.context.WebApplicationContext;

/** The kit's beans. It is no component, so that no scan brings its throwaway keys into an application. */
@Import(InboxUnderTest.class)
final class WebhookTesterConfiguration {

    @Bean
    Courier webhookTestCourier(ApplicationContext context, InboxUnderTest underTest, WebhookInbox inbox) {
        Transport.Server server = context instanceof WebApplicationContext servlet
                ? new ServletServer(servlet)
                : new ReactiveServer(context);
        return new Courier(new Transport(context.getEnvironment(), server), underTest, inbox);
    }

    @Bean
    WebhookTester webhookTester(InboxUnderTest underTest, Courier courier) {
        return new WebhookTester(underTest, courier);
    }
}
