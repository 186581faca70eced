package dev.webhookinbox.it.provider;

import dev.webhookinbox.test.AutoConfigureWebhookTester;
import org.junit.jupiter.api.Tag;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(classes = TestKitTest.Application.class)
@AutoConfigureWebhookTester
@Tag("slow")
class TestKitWithoutAPortTest extends TestKitTest {}
