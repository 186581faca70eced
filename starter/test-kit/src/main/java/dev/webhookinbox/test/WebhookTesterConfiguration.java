package dev.webhookinbox.test;

import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.admin.TestAccess;
import dev.webhookinbox.http.Routes;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.Providers;
import dev.webhookinbox.queue.dispatch.Dispatcher;
import dev.webhookinbox.queue.JobQueue;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.util.Assert;
import org.springframework.web.context.WebApplicationContext;

/** The kit's beans. It is no component, so that no scan brings its throwaway keys into an application. */
final class WebhookTesterConfiguration {

    @Bean
    ThrowawayKeys webhookThrowawayKeys() {
        return new ThrowawayKeys();
    }

    @Bean
    Outcomes webhookTestOutcomes() {
        return new Outcomes();
    }

    @Bean
    Courier webhookTestCourier(ApplicationContext context, Outcomes outcomes, WebhookInbox inbox, Database database) {
        Assert.state(
                context.getBeanNamesForType(Routes.class).length > 0,
                "@AutoConfigureWebhookTester needs a web application: use a webEnvironment other than NONE");
        Transport.Server server = context instanceof WebApplicationContext servlet
                ? new ServletServer(servlet)
                : new ReactiveServer(context);
        boolean dispatching = context.getBeanNamesForType(Dispatcher.class).length > 0;
        return new Courier(
                new Transport(context.getEnvironment(), server),
                outcomes,
                inbox,
                new TestAccess(database, context.getBean(JobQueue.class)),
                dispatching);
    }

    @Bean
    WebhookTester webhookTester(
            Courier courier, Providers providers, Routes routes, ThrowawayKeys keys, ObjectProvider<Clock> clock) {
        return new WebhookTester(courier, providers, routes, keys, clock.getIfUnique(Clock::systemUTC));
    }
}
