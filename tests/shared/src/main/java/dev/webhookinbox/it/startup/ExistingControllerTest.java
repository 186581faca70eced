package dev.webhookinbox.it.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class ExistingControllerTest {

    @ParameterizedTest
    @ValueSource(classes = {Exact.class, ByVariable.class, InAnotherCase.class})
    void startUpStopsIfItsEventsWouldReachNobody(Class<?> controller) {
        assertThatThrownBy(() -> App.with(controller).start().close())
                .hasStackTraceContaining(controller.getSimpleName() + "#receive")
                .hasStackTraceContaining("No listener would get them");
    }

    @Test
    void withAListenerItIsAWarning(CapturedOutput log) {
        try (App app = App.with(Exact.class, Recorder.class).start()) {
            app.sender().deliver("evt_1", "x");

            assertThat(app.bean(Recorder.class).awaitEvent("evt_1").type()).isEqualTo("x");
            assertThat(log).containsPattern("WARN.*Exact#receive.*no longer gets those requests");
        }
    }

    @Test
    void otherControllersUnderThePathAreLeftAlone(CapturedOutput log) {
        try (App app = App.with(Neighbour.class).start()) {
            assertThat(app.sender().post("/webhooks/legacy", "{}").body()).isEqualTo("mine");
            assertThat(app.sender().get("/webhooks/booqr").body()).isEqualTo("mine");
            assertThat(log).doesNotContain("no longer gets");
        }
    }

    @RestController
    static class Exact {
        @PostMapping("/webhooks/booqr")
        void receive() {}
    }

    @RestController
    @RequestMapping("/webhooks")
    static class ByVariable {
        @PostMapping("/{provider}")
        void receive() {}
    }

    @RestController
    static class InAnotherCase {
        @RequestMapping("webhooks/BOOQR/")
        void receive() {}
    }

    @RestController
    static class Neighbour {
        @PostMapping("/webhooks/legacy")
        String receive() {
            return "mine";
        }

        @GetMapping("/webhooks/booqr")
        String show() {
            return "mine";
        }
    }
}
