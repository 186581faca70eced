package dev.webhookinbox.it.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Recorder;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

class NettyTest extends HttpSuite {

    @Override
    App.Builder application() {
        // Otherwise the first application to close would stop the event loops of all.
        ReactorResourceFactory loops = new ReactorResourceFactory();
        loops.setUseGlobalResources(false);
        return App.with(Recorder.class, NosyWebFilter.class).bean(ReactorResourceFactory.class, loops);
    }

    @Override
    String server() {
        return "Netty";
    }

    @Order(Ordered.HIGHEST_PRECEDENCE)
    static class NosyWebFilter extends Nosy implements WebFilter {

        @Override
        public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
            lastText = exchange.getRequest().getQueryParams().getFirst("text");
            return exchange.getFormData()
                    .then(DataBufferUtils.join(exchange.getRequest().getBody()))
                    .doOnNext(body -> {
                        lastBody = body.toString(UTF_8);
                        DataBufferUtils.release(body);
                    })
                    .then(chain.filter(exchange));
        }
    }
}
