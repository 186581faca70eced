package dev.webhookinbox.autoconfigure;

import dev.webhookinbox.listener.Listeners;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;

/** Lets a native image call listener methods and bind their parameters. */
final class ListenerAotProcessor implements BeanRegistrationAotProcessor {

    @Override
    public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
        Set<Method> methods = Listeners.methodsOf(bean.getBeanClass());
        if (methods.isEmpty()) {
            return null;
        }
        return (generation, code) -> {
            ReflectionHints reflection = generation.getRuntimeHints().reflection();
            for (Method method : methods) {
                reflection.registerMethod(method, ExecutableMode.INVOKE);
                new BindingReflectionHintsRegistrar()
                        .registerReflectionHints(reflection, method.getGenericParameterTypes());
            }
        };
    }
}
