package dev.webhookinbox.it.web;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.Recorder;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class JettyTest extends HttpSuite {

    @Override
    App.Builder application() {
        return App.with(Recorder.class, NosyFilter.class).using(Library.JETTY);
    }

    @Override
    String server() {
        return "Jetty";
    }
}
