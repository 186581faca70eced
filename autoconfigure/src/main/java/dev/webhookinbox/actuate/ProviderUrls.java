package dev.webhookinbox.actuate;

import static java.util.Objects.requireNonNullElseGet;

import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.servlet.Routes;
import dev.webhookinbox.signature.DeclaredScheme;
import dev.webhookinbox.template.Source;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponentsBuilder;

/** The URL to register with each provider, as far as this request to the endpoint shows it. */
record ProviderUrls(Routes routes, Environment environment) {

    String of(Provider provider) {
        String url = requireNonNullElseGet(provider.publicUrl(null), () -> application() + routes.pathOf(provider));
        return provider.authenticator().main() instanceof DeclaredScheme scheme
                        && scheme.format().value().origins().stream()
                                        .findFirst()
                                        .orElse(null)
                                instanceof Source.Query token
                ? url + "?" + token.name() + "=YOUR_SECRET"
                : url;
    }

    private String application() {
        UriComponentsBuilder url = ServletUriComponentsBuilder.fromCurrentContextPath();
        if (ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            url.port(environment.getProperty("local.server.port"))
                    .replacePath(environment.getProperty("server.servlet.context-path"));
        }
        return StringUtils.trimTrailingCharacter(url.toUriString(), '/');
    }
}
