package dev.webhookinbox.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JettyClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.autoconfigure.ClientHttpRequestFactoryBuilderCustomizer;
import org.springframework.boot.http.client.autoconfigure.HttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpMethod;

class VendorRequestsTest {

    private final ApplicationContextRunner application = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    HttpClientAutoConfiguration.class, ImperativeHttpClientAutoConfiguration.class));

    private final List<String> reached = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"jetty", "reactor", "jdk", "simple"})
    void theJvmsProxyIsUsedWhicheverClientSpringBootPicks(String client) throws IOException {
        fetch(application.withPropertyValues("spring.http.clients.imperative.factory=" + client), "");

        assertThat(reached).containsOnly("proxy");
    }

    @Test
    void theJvmsProxyIsUsedWhereSpringBootDefinesNoBuilderAsOnWebFlux() throws IOException {
        fetch(new ApplicationContextRunner(), "");

        assertThat(reached).containsOnly("proxy");
    }

    @Test
    void aHostThatTheJvmExemptsIsCalledDirectly() throws IOException {
        fetch(application, "127.*");

        assertThat(reached).containsOnly("vendor");
    }

    @Test
    void theApplicationsOwnBuilderIsNeverReplaced() throws IOException {
        fetch(
                application.withBean(ClientHttpRequestFactoryBuilder.class, ClientHttpRequestFactoryBuilder::reactor),
                "");

        assertThat(reached).containsOnly("vendor");
    }

    @Test
    void aBuilderThatTheApplicationHasCustomizedIsNeverReplaced() throws IOException {
        ClientHttpRequestFactoryBuilderCustomizer<JettyClientHttpRequestFactoryBuilder> customizer = builder -> builder;

        fetch(
                application
                        .withPropertyValues("spring.http.clients.imperative.factory=jetty")
                        .withBean(ClientHttpRequestFactoryBuilderCustomizer.class, () -> customizer),
                "");

        assertThat(reached).containsOnly("vendor");
    }

    private void fetch(ApplicationContextRunner runner, String exemptHosts) throws IOException {
        Properties before = (Properties) System.getProperties().clone();
        try (ServerSocket proxy = hangingUp("proxy");
                ServerSocket vendor = hangingUp("vendor")) {
            URI url = URI.create("https://127.0.0.1:" + vendor.getLocalPort() + "/keys");
            System.setProperty("https.proxyHost", "127.0.0.1");
            System.setProperty("https.proxyPort", Integer.toString(proxy.getLocalPort()));
            // Unless this property is empty, the JVM exempts loopback addresses.
            System.setProperty("http.nonProxyHosts", exemptHosts);
            runner.run(context -> assertThatException()
                    .isThrownBy(() -> VendorRequests.of(context)
                            .createRequest(url, HttpMethod.GET)
                            .execute()));
        } finally {
            System.setProperties(before);
        }
    }

    /** A server that notes its name for each connection, and then closes it. */
    private ServerSocket hangingUp(String name) throws IOException {
        ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        new Thread(new FutureTask<>(() -> {
                    while (!server.isClosed()) {
                        Socket client = server.accept();
                        reached.add(name);
                        client.close();
                    }
                    return true;
                }))
                .start();
        return server;
    }
}
