package dev.webhookinbox.it.provider;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(classes = TestKitTest.Application.class)
@AutoConfigureWebhookTester
class TestKitWithoutAPortTest extends TestKitTest {}
