package dev.webhookinbox.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.http.Route;
import dev.webhookinbox.intake.BodyBudget;
import dev.webhookinbox.payload.Form;
import dev.webhookinbox.payload.Headers;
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
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request whose body has been read. The application's filters can read it again as often as they like. */
final class RawRequest extends HttpServletRequestWrapper implements AutoCloseable {

    private final Route route;
    private final byte[] body;
    private final Upload upload;

    RawRequest(HttpServletRequest request, Route route, byte[] body, Upload upload) {
        super(request);
        this.route = route;
        this.body = body;
        this.upload = upload;
    }

    /** The one that the filter has put in the request's attributes. */
    static @Nullable RawRequest of(HttpServletRequest request) {
        return request.getAttribute(RawRequest.class.getName()) instanceof RawRequest raw ? raw : null;
    }

    Route route() {
        return route;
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
        return new BufferedReader(new StringReader(Payload.text(body, Headers.ofContentType(getContentType()))));
    }

    /** Only those of the query. Jetty would look at the body too, and refuse the request if it is not what its label says. */
    @Override
    public Map<String, String[]> getParameterMap() {
        Form query = Form.parse(requireNonNullElse(getQueryString(), ""));
        Map<String, String[]> parameters = new LinkedHashMap<>();
        if (query != null) {
            query.fields().forEach((name, values) -> parameters.put(name, values.toArray(String[]::new)));
        }
        return parameters;
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return getParameterMap().get(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null ? null : values[0];
    }

    /** Jetty's own method throws for a charset that it does not know. */
    @Override
    public @Nullable String getContentType() {
        return getHeader("Content-Type");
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
