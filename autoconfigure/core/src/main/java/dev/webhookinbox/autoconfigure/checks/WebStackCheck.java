package dev.webhookinbox.autoconfigure.checks;

import dev.webhookinbox.support.SetupException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/**
 * Spring Boot runs an application on Spring MVC as soon as that is on the class path, and then ignores its {@code WebFilter}s.
 * This stops a servlet application that was meant to be reactive, or that has the starter for WebFlux.
 */
public record WebStackCheck(Environment environment) implements BeanFactoryPostProcessor {

    private static final Logger log = LoggerFactory.getLogger(WebStackCheck.class);

    private static final String CHOICE = "spring.main.web-application-type";

    /** What only a reactive server uses. A {@code WebClient} needs none of it. */
    private static final List<String> REACTIVE_BEANS = List.of(
            "org.springframework.web.server.WebFilter",
            "org.springframework.web.server.WebExceptionHandler",
            "org.springframework.web.reactive.config.WebFluxConfigurer",
            "org.springframework.web.reactive.HandlerMapping",
            "org.springframework.web.reactive.function.server.RouterFunction",
            "org.springframework.security.web.server.SecurityWebFilterChain");

    private static final Pattern REACTIVE_PARAMETER = Pattern.compile(
            "org\\.springframework\\.(web\\.server\\.(ServerWebExchange|WebSession)|http\\.server\\.reactive\\..*)");

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        if (Binder.get(environment).bind(CHOICE, String.class).isBound()) {
            return;
        }
        String otherwise = " If it is meant to run on servlets, set " + CHOICE + " to servlet.";
        if (Starter.WEBFLUX.isPresent() && !Starter.MVC.isPresent()) {
            throw new SetupException(
                    "This application runs on Spring MVC, and has Webhook Inbox's starter for WebFlux.",
                    "Replace that with " + Starter.MVC
                            + ". If it is meant to run on WebFlux, take Spring MVC off the class path.");
        }
        String remedy =
                "Replace Webhook Inbox's starter with " + Starter.WEBFLUX + ", which needs Spring Boot 4." + otherwise;
        List<String> ignored = Stream.concat(reactiveBeans(beans), reactiveControllers(beans))
                .distinct()
                .toList();
        if (!ignored.isEmpty()) {
            throw new SetupException(
                    "This looks like a WebFlux application, but Webhook Inbox's starter for Spring MVC has made it a servlet"
                            + " application. There its beans " + ignored + " would not work, nor guard anything.",
                    remedy);
        }
        if (!Starter.WEBFLUX.isPresent()
                && ClassUtils.isPresent(
                        "org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration",
                        beans.getBeanClassLoader())) {
            log.warn("This application has WebFlux, but runs on Spring MVC. Is it meant to be reactive? {}", remedy);
        }
    }

    private static Stream<String> reactiveBeans(ConfigurableListableBeanFactory beans) {
        return REACTIVE_BEANS.stream()
                .filter(type -> ClassUtils.isPresent(type, beans.getBeanClassLoader()))
                .flatMap(type -> Stream.of(beans.getBeanNamesForType(
                        ClassUtils.resolveClassName(type, beans.getBeanClassLoader()), true, false)))
                .filter(name -> !isFromALibrary(beans, name));
    }

    /** Some libraries define beans for both stacks. */
    private static boolean isFromALibrary(ConfigurableListableBeanFactory beans, String name) {
        String declaring = beans.containsBeanDefinition(name)
                        && beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
                ? definition.getMetadata().getClassName()
                : "";
        return declaring.startsWith("org.springframework.") || declaring.contains("AutoConfiguration");
    }

    private static Stream<String> reactiveControllers(ConfigurableListableBeanFactory beans) {
        if (!ClassUtils.isPresent("org.springframework.web.reactive.DispatcherHandler", beans.getBeanClassLoader())) {
            return Stream.empty();
        }
        return Stream.of(beans.getBeanNamesForType(Object.class, true, false)).filter(name -> {
            Class<?> type = beans.getType(name, false);
            return type != null
                    && AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                    && Stream.of(type.getDeclaredMethods())
                            .filter(method -> AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class))
                            .flatMap(method -> Stream.of(method.getParameterTypes()))
                            .anyMatch(parameter -> REACTIVE_PARAMETER
                                    .matcher(parameter.getName())
                                    .matches());
        });
    }
}
