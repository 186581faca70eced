package dev.webhookinbox.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Sender;
import java.net.http.HttpResponse;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The configured webhook routes pass, and every other route stays as protected as it was. */
abstract class SecuritySuite {

    /** The configuration of an application's own filter chain, which asks every request for a login. */
    abstract Class<?> ownChain();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyConfiguredWebhookRoutesPassAndWithNoSession(boolean hasOwnChain) {
        Class<?> security = hasOwnChain ? ownChain() : BootsDefault.class;
        try (App app = App.with(Pages.class, security).using(Library.SECURITY).start()) {
            Sender sender = app.sender();
            HttpResponse<String> response = sender.booqr(Sender.event("evt_1", "x"));

            assertThat(response.statusCode()).isEqualTo(200);
            assertThat(response.headers().firstValue("Set-Cookie")).isEmpty();
            assertThat(Stream.of("/account", "/webhooks/settings", "/webhooks/booqr", "/webhooks/booqr/settings"))
                    .allSatisfy(path -> assertThat(sender.get(path, "Accept", "text/html")
                                    .headers()
                                    .firstValue("Location")
                                    .orElse(""))
                            .contains("/login"));
            assertThat(Stream.of(
                            "/webhooks/settings",
                            "/webhooks/booqr/settings",
                            "/account/../webhooks/booqr",
                            "/webhooks/booqr/..;/settings",
                            "/webhooks/booqr%2Fsettings",
                            "/webhooks/booqr;/settings"))
                    .allSatisfy(path ->
                            assertThat(sender.post(path, "").statusCode()).isNotEqualTo(200));
        }
    }

    @Test
    void aPropertyOptsOut() {
        try (App app = App.with()
                .using(Library.SECURITY)
                .set("webhooks.security.permit-webhooks=false")
                .start()) {
            assertThat(app.sender().booqr(Sender.event("evt_1", "x")).statusCode())
                    .isIn(302, 401, 403);
            assertThat(app.eventsOf("booqr")).isEmpty();
        }
    }

    static class BootsDefault {}

    @RestController
    static class Pages {
        @RequestMapping({"/account", "/webhooks/settings", "/webhooks/booqr/settings"})
        String page() {
            return "private";
        }
    }
}
