package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.http.Routes;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.provider.signature.DeclaredScheme;
import dev.webhookinbox.provider.template.Source;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriComponentsBuilder;

/** The URL to register with each provider, as far as this request to the endpoint shows it. */
record ProviderUrls(Routes routes, Environment environment) {

    String of(Provider provider, Exchange exchange) {
        String url =
                requireNonNullElseGet(provider.publicUrl(null), () -> application(exchange) + routes.pathOf(provider));
        return provider.authenticator().main() instanceof DeclaredScheme scheme
                        && scheme.format().value().origins().stream()
                                        .findFirst()
                                        .orElse(null)
                                instanceof Source.Query token
                ? url + "?" + token.name() + "=YOUR_SECRET"
                : url;
    }

    private String application(Exchange exchange) {
        UriComponentsBuilder url = exchange.application();
        if (ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            url.port(environment.getProperty("local.server.port"))
                    .replacePath(environment.getProperty(exchange.contextPathProperty()));
        }
        return StringUtils.trimTrailingCharacter(url.toUriString(), '/');
    }
}
