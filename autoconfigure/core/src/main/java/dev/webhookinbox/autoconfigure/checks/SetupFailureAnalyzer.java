package dev.webhookinbox.autoconfigure.checks;

import dev.webhookinbox.support.SetupException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Shows a {@link SetupException} as a problem and its remedy, without a stack trace. */
@Order(Ordered.HIGHEST_PRECEDENCE) // Ahead of Boot's analysis of a failed binding, which would print the value.
final class SetupFailureAnalyzer extends AbstractFailureAnalyzer<SetupException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, SetupException cause) {
        return new FailureAnalysis(cause.problem(), cause.remedy(), cause);
    }
}
