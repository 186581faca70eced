package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.http.RequestHandler;
import dev.webhookinbox.http.Route;
import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Periodic;
import dev.webhookinbox.support.Phases;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;

/** Reads bodies within three bounds: the provider's size limit, its deadline, and the memory that all bodies share. */
final class BodyReader implements SmartLifecycle {

    private static final int PIECE = BodyBudget.FREE;

    private final RequestHandler handler;
    private final BodyBudget budget = new BodyBudget();
    private final Set<Upload> uploads = ConcurrentHashMap.newKeySet();

    /** A blocked read cannot be given a timeout, so a stalled sender is answered from this thread. */
    private final Periodic watchdog =
            new Periodic("webhook-watchdog", Duration.ofMillis(50), () -> uploads.forEach(Upload::refuseIfLate));

    BodyReader(RequestHandler handler) {
        this.handler = handler;
    }

    /** Returns null if the request has been refused and answered. */
    @Nullable
    RawRequest read(Route route, HttpServletRequest request, HttpServletResponse response) {
        Provider provider = requireNonNull(route.provider());
        Upload upload = new Upload(
                budget.open(provider.limits().deadlineFromNow()),
                outcome -> AnswerWriter.write(
                        handler.report(route, request::getHeader, outcome).closing(), response),
                Outcome.tooSlow(provider));
        uploads.add(upload);
        byte[] body = null;
        try {
            fill(upload, provider, request);
            body = upload.finish();
        } catch (IOException e) {
            upload.refuse(Outcome.brokeOff(provider, e));
        } finally {
            uploads.remove(upload);
            if (body == null) {
                upload.close();
            }
        }
        return body == null ? null : new RawRequest(request, route, body, upload);
    }

    private static void fill(Upload upload, Provider provider, HttpServletRequest request) throws IOException {
        int limit = provider.limits().maxBytes();
        long declared = request.getContentLengthLong();
        if (declared > limit) {
            upload.refuse(Outcome.tooLarge(provider, "the body"));
            return;
        }
        int most = declared < 0 ? limit + 1 : (int) declared;
        InputStream in = request.getInputStream();
        for (int size = 0; size < most; ) {
            int wanted = Math.min(PIECE, most - size);
            if (!upload.allowance().cover(size + wanted, most, declared >= 0)) {
                // A sender that is still writing would see a reset connection instead of the answer.
                discard(in, most - size, upload.allowance().deadline());
                upload.refuse(Outcome.outOfMemory(provider));
                return;
            }
            byte[] piece = in.readNBytes(wanted);
            size += piece.length;
            if (size > limit) {
                upload.refuse(Outcome.tooLarge(provider, "the body"));
            }
            if (!upload.add(piece) || piece.length < wanted) {
                return;
            }
        }
    }

    private static void discard(InputStream in, int bytes, Deadline deadline) throws IOException {
        byte[] scratch = new byte[8192];
        for (int left = bytes, read = 0; left > 0 && read >= 0 && deadline.remainingNanos() > 0; left -= read) {
            read = in.read(scratch);
        }
    }

    @Override
    public void start() {
        watchdog.start();
    }

    @Override
    public void stop() {
        watchdog.stop();
    }

    @Override
    public boolean isRunning() {
        return watchdog.isRunning();
    }

    @Override
    public int getPhase() {
        return Phases.AROUND_WEB_SERVER;
    }
}
