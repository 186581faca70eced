package dev.webhookinbox.listener;

import dev.webhookinbox.listener.RepeatedCalls.Place;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.BridgeMethodResolver;

/** Puts guards into the chain of advice of a listener's method, which tell {@link RepeatedCalls} of each call that passes. */
final class AdviceGuards {

    private AdviceGuards() {}

    static void install(Declaration listener, ConfigurableListableBeanFactory beans) {
        guard(listener, listener.bean(), true);
        String target = ScopedProxyUtils.getTargetBeanName(listener.beanName());
        if (beans.containsBean(target)) {
            // A scope makes new instances later, each with a proxy of its own.
            beans.addBeanPostProcessor(new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    if (name.equals(target)) {
                        guard(listener, bean, false);
                    }
                    return bean;
                }
            });
            guardCurrentInstance(listener, beans, target);
        }
    }

    private static void guardCurrentInstance(Declaration listener, ConfigurableListableBeanFactory beans, String target) {
        try {
            if (!beans.isPrototype(target)) {
                guard(listener, beans.getBean(target), false);
            }
        } catch (BeansException scopeIsNotActive) {
            // Its instances are all yet to be made.
        }
    }

    private static void guard(Declaration listener, Object bean, boolean outermostProxy) {
        if (!(bean instanceof Advised proxy)) {
            return;
        }
        List<Advisor> advisors = List.of(proxy.getAdvisors());
        Object target = AopProxyUtils.getSingletonTarget(bean);
        int first = IntStream.range(0, advisors.size())
                .filter(index -> applies(advisors.get(index), listener))
                .findFirst()
                .orElse(-1);
        boolean guarded = advisors.stream().anyMatch(each -> each instanceof Guard guard && guard.listener.isSameAs(listener));
        if (first >= 0 && !guarded && proxy.isFrozen()) {
            listener.warn(
                    "has a frozen proxy, so advice that calls it again would repeat its writes",
                    "Do not freeze the proxy, or use no advice that retries.");
        } else if (first >= 0 && !guarded) {
            boolean last = target != null && !(target instanceof Advised);
            proxy.addAdvisor(new Guard(listener, last ? Place.BEFORE_THE_METHOD : Place.BEFORE_ANOTHER_PROXY));
            if (outermostProxy) {
                proxy.addAdvisor(first + 1, new Guard(listener, Place.AFTER_THE_OUTERMOST));
            }
        }
        if (target != null) {
            guard(listener, target, outermostProxy && first < 0);
        }
    }

    private static boolean applies(Advisor advisor, Declaration listener) {
        // An introduction with no pointcut only adds methods.
        return advisor instanceof PointcutAdvisor selective
                && !(advisor instanceof Guard)
                && !(advisor.getAdvice() instanceof ExposeInvocationInterceptor)
                && selective.getPointcut().getClassFilter().matches(listener.type())
                && selective.getPointcut().getMethodMatcher().matches(listener.method(), listener.type());
    }

    @SuppressWarnings("serial") // A listener's proxy is never serialized.
    private static final class Guard extends StaticMethodMatcherPointcutAdvisor {

        private final Declaration listener;

        Guard(Declaration listener, Place place) {
            this.listener = listener;
            setAdvice((MethodInterceptor) call -> RepeatedCalls.enter(listener, this, place, call));
        }

        @Override
        public boolean matches(Method method, Class<?> targetClass) {
            return BridgeMethodResolver.findBridgedMethod(AopUtils.getMostSpecificMethod(method, listener.type()))
                    .equals(listener.method());
        }
    }
}
