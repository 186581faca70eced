package dev.webhookinbox.servlet;

import dev.webhookinbox.provider.Answer;
import dev.webhookinbox.support.Failures;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes answers straight to the response, where no error page or controller advice can change them. */
final class AnswerWriter {

    private static final Logger log = LoggerFactory.getLogger(AnswerWriter.class);

    private AnswerWriter() {}

    static void write(Answer answer, HttpServletResponse response) {
        response.setStatus(answer.status());
        answer.headers().forEach(response::setHeader);
        try {
            response.setContentLength(answer.body().length);
            response.getOutputStream().write(answer.body());
            response.flushBuffer();
        } catch (IOException e) {
            log.debug("The sender left before its answer: {}", Failures.summary(e));
        }
    }
}
