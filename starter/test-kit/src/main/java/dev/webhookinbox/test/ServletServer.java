package dev.webhookinbox.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Spring MVC, through the test's own MockMvc if it has one. */
final class ServletServer implements Transport.Server {

    private final WebApplicationContext context;
    private final Supplier<MockMvc> mockMvc;

    ServletServer(WebApplicationContext context) {
        this.context = context;
        this.mockMvc = SingletonSupplier.of(() -> context.getBeanProvider(MockMvc.class)
                .getIfUnique(() -> MockMvcBuilders.webAppContextSetup(context).build()));
    }

    @Override
    public String contextPath() {
        return requireNonNull(context.getServletContext()).getContextPath();
    }

    @Override
    public Transport.Response send(String method, URI uri, Map<String, String> headers, byte[] body) throws Exception {
        MockHttpServletRequestBuilder request =
                MockMvcRequestBuilders.request(HttpMethod.valueOf(method), uri).content(body);
        headers.forEach(request::header);
        MockHttpServletResponse response =
                mockMvc.get().perform(request).andReturn().getResponse();
        return new Transport.Response(response.getStatus(), response.getContentAsString(UTF_8));
    }
}
