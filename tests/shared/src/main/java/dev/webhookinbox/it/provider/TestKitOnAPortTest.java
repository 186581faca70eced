package dev.webhookinbox.it.provider;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = TestKitTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "server.servlet.context-path=/shop", "spring.webflux.base-path=shop/"
        })
@AutoConfigureWebhookTester
class TestKitOnAPortTest extends TestKitTest {}
