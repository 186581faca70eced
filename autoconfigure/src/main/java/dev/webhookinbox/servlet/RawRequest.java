package dev.webhookinbox.servlet;

import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.payload.Payload;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Collection;
import java.util.List;

/** A request whose body has been read. The application's filters can read it again as often as they like. */
final class RawRequest extends HttpServletRequestWrapper implements AutoCloseable {

    private final byte[] body;
    private final Upload upload;

    RawRequest(HttpServletRequest request, byte[] body, Upload upload) {
        super(request);
        this.body = body;
        this.upload = upload;
    }

    byte[] body() {
        return body;
    }

    BodyBudget.Allowance allowance() {
        return upload.allowance();
    }

    @Override
    public ServletInputStream getInputStream() {
        ByteArrayInputStream bytes = new ByteArrayInputStream(body);
        return new ServletInputStream() {
            @Override
            public int read() {
                return bytes.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                return bytes.read(into, offset, length);
            }

            @Override
            public boolean isFinished() {
                return bytes.available() == 0;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new IllegalStateException("A webhook's body has already been read");
            }
        };
    }

    @Override
    public BufferedReader getReader() {
        return new BufferedReader(new StringReader(Payload.text(body, getContentType())));
    }

    /** The dispatcher servlet asks for the parts of anything that is labelled multipart. */
    @Override
    public Collection<Part> getParts() {
        return List.of();
    }

    @Override
    public void close() {
        upload.close();
    }
}
