package dev.webhookinbox.servlet;

import dev.webhookinbox.http.Reply;
import dev.webhookinbox.support.Failures;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes replies straight to the response, where no error page or controller advice can change them. */
final class Responder {

    private static final Logger log = LoggerFactory.getLogger(Responder.class);

    private Responder() {}

    static void write(Reply reply, HttpServletResponse response) {
        response.setStatus(reply.status());
        reply.headers().forEach(response::setHeader);
        try {
            response.setContentLength(reply.body().length);
            response.getOutputStream().write(reply.body());
            response.flushBuffer();
        } catch (IOException e) {
            log.debug("The sender left before its answer: {}", Failures.summary(e));
        }
    }
}
