package dev.webhookinbox.test;

import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Deletes a test's events, so that the next test can use the same ids and meets no retry from this one. */
final class InboxClearingListener implements TestExecutionListener {

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.hasApplicationContext()) {
            test.getApplicationContext().getBeanProvider(Courier.class).ifAvailable(Courier::clearUp);
        }
    }
}
