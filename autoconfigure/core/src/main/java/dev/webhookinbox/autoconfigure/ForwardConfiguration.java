package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.autoconfigure.settings.WebhookProperties;
import dev.webhookinbox.forward.KafkaForwarder;
import dev.webhookinbox.provider.EventReaders;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** Wires the forwarding to Kafka. No condition reads its settings, because AOT processing would fix them at build time. */
@Configuration(proxyBeanMethods = false)
final class ForwardConfiguration {

    private static final String SPRING_KAFKA = "org.springframework.kafka.core.ProducerFactory";

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = SPRING_KAFKA)
    static final class WithKafka {

        @Bean
        KafkaForwarder webhookKafkaForwarder(WebhookProperties properties, EventReaders readers, BeanFactory beans) {
            WebhookProperties.Kafka kafka = properties.forward().kafka();
            return new KafkaForwarder(
                    kafka.topic(),
                    kafka.types().isEmpty() ? List.of("*") : kafka.types(),
                    kafka.providers(),
                    readers,
                    beans);
        }
    }

    @Bean
    @Lazy(false)
    @ConditionalOnMissingClass(SPRING_KAFKA)
    InitializingBean webhookKafkaCheck(WebhookProperties properties) {
        return () -> {
            if (properties.forward().kafka().topic() != null) {
                throw new SetupException(
                        "webhooks.forward.kafka is set, but the application does not have Spring for Apache Kafka.",
                        "Add spring-boot-starter-kafka, or on Spring Boot 3 spring-kafka.");
            }
        };
    }
}
