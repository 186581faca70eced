package dev.webhookinbox.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.OutcomeObserver;
import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.support.Failures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes answers straight to the response, where no error page or controller advice can change them. */
final class Responder {

    private static final Logger log = LoggerFactory.getLogger(Responder.class);

    private final List<OutcomeObserver> observers;

    Responder(List<OutcomeObserver> observers) {
        this.observers = observers;
    }

    void answer(Route route, HttpServletRequest request, HttpServletResponse response, Outcome outcome) {
        Provider provider = route.provider();
        for (OutcomeObserver observer : observers) {
            try {
                observer.observe(provider == null ? "unknown" : provider.name(), request::getHeader, outcome);
            } catch (RuntimeException e) {
                log.warn("Cannot report on a webhook, whose answer is unchanged: {}", Failures.trace(e));
            }
        }
        Answer answer = outcome.answer();
        byte[] body = answer.body().getBytes(UTF_8);
        response.setStatus(answer.status());
        answer.headers().forEach(response::setHeader);
        if (answer.contentType() != null || body.length > 0) {
            response.setContentType(requireNonNullElse(answer.contentType(), "text/plain"));
            response.setCharacterEncoding(UTF_8.name());
            response.setHeader("X-Content-Type-Options", "nosniff");
        }
        try {
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
            response.flushBuffer();
        } catch (IOException e) {
            log.debug("The sender left before its answer: {}", Failures.summary(e));
        }
    }
}
