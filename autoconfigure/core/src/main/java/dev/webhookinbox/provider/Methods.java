package dev.webhookinbox.provider;

import dev.webhookinbox.provider.scheme.VendorScheme;
import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The HTTP methods that a provider's route answers. */
public final class Methods {

    private static final List<String> OF_EVENTS = List.of("POST", "PUT", "PATCH", "GET", "DELETE");

    private final List<String> ofEvents;
    private final List<String> all;

    Methods(String property, ProviderSettings settings, Authenticator authenticator, List<Handshake> handshakes) {
        this.ofEvents = settings.methods().stream()
                .map(method -> method.strip().toUpperCase(Locale.ROOT))
                .toList();
        this.all = Stream.concat(ofEvents.stream(), handshakes.stream().map(Handshake::method))
                .distinct()
                .toList();
        if (ofEvents.isEmpty() || !OF_EVENTS.containsAll(ofEvents)) {
            throw new SetupException(
                    property + ".methods is " + ofEvents + ".", "Choose among " + String.join(", ", OF_EVENTS) + ".");
        }
        boolean coversQuery = !(authenticator.main() instanceof VendorScheme)
                && authenticator.declared().stream()
                        .allMatch(scheme -> scheme.signsUrl()
                                || !scheme.settings().algorithm().signs());
        if (!coversQuery && ofEvents.stream().anyMatch(Methods::hasItsEventInTheQuery)) {
            throw new SetupException(
                    property
                            + ".methods has GET or DELETE, whose event is in the query, and the signature does not cover the query.",
                    "Have the sender use POST or PUT. Otherwise one captured signature would fit any event.");
        }
    }

    public static boolean hasItsEventInTheQuery(String method) {
        return method.equals("GET") || method.equals("DELETE");
    }

    public boolean bringsEvents(String method) {
        return ofEvents.contains(method);
    }

    public List<String> ofEvents() {
        return ofEvents;
    }

    /** Those that bring events, and those of its handshakes. */
    public List<String> all() {
        return all;
    }
}
