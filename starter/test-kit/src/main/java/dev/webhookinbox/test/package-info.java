/** The test kit. Start with {@link dev.webhookinbox.test.AutoConfigureWebhookTester}. */
@NullMarked
package dev.webhookinbox.test;

import org.jspecify.annotations.NullMarked;
