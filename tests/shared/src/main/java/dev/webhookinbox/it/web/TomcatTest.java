package dev.webhookinbox.it.web;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;

class TomcatTest extends HttpSuite {

    @Override
    App.Builder application() {
        return App.with(Recorder.class, NosyFilter.class);
    }

    @Override
    String server() {
        return "Tomcat";
    }
}
