package dev.webhookinbox.listener.transaction;

import dev.webhookinbox.listener.method.Declaration;
import dev.webhookinbox.listener.method.ReturnValues;
import java.lang.reflect.Method;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.aspectj.AbstractAspectJAdvice;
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
public final class AdviceGuards {

    /** The advice of these retry libraries writes nothing of its own before it calls. */
    private static final List<String> RETRY_LIBRARIES = List.of(
            "org.springframework.resilience.annotation.Retry", "org.springframework.retry.", "io.github.resilience4j.");

    private AdviceGuards() {}

    public static void install(Declaration listener, ConfigurableListableBeanFactory beans) {
        String target = ScopedProxyUtils.getTargetBeanName(listener.beanName());
        if (!beans.containsBean(target)) {
            guard(listener, listener.bean(), true);
        } else {
            // A scope makes new instances later, each with a proxy of its own.
            beans.addBeanPostProcessor(new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    if (name.equals(target)) {
                        guard(listener, bean, true);
                    }
                    return bean;
                }
            });
            guardCurrentInstance(listener, beans, target);
        }
    }

    private static void guardCurrentInstance(
            Declaration listener, ConfigurableListableBeanFactory beans, String target) {
        try {
            if (!beans.isPrototype(target)) {
                guard(listener, beans.getBean(target), true);
            }
        } catch (BeansException scopeIsNotActive) {
            // Its instances are all yet to be made.
        }
    }

    /** A proxy may stand in front of another, and only the last one leads to the method. */
    private static void guard(Declaration listener, Object bean, boolean outermostProxy) {
        if (!(bean instanceof Advised proxy)) {
            return;
        }
        List<Advisor> advisors = List.of(proxy.getAdvisors());
        if (advisors.stream().anyMatch(each -> each instanceof Guard guard && guard.listener.isSameAs(listener))) {
            return;
        }
        List<Advisor> applying =
                advisors.stream().filter(each -> applies(each, proxy, listener)).toList();
        Advisor outermost = applying.isEmpty() ? null : applying.get(0);
        if (proxy.isFrozen()) {
            if (outermost != null) {
                listener.warn(
                        "has a frozen proxy, so advice that calls it again would repeat its writes",
                        "Do not freeze the proxy, or use no advice that retries.");
            }
            return;
        }
        // From the last, so that the positions of the earlier ones hold.
        for (int index = applying.size() - 1; index >= (outermostProxy ? 1 : 0); index--) {
            proxy.addAdvisor(
                    advisors.indexOf(applying.get(index)),
                    new Guard(listener, call -> RepeatedCalls.betweenAdvice(listener, call)));
        }
        if (outermostProxy && outermost != null && isARetryLibrarys(outermost) && !ReturnValues.runsLater(listener)) {
            proxy.addAdvisor(
                    advisors.indexOf(outermost) + 1,
                    new Guard(listener, call -> RepeatedCalls.fromARetry(listener, call)));
        }
        Object target = AopProxyUtils.getSingletonTarget(bean);
        if (target instanceof Advised) {
            guard(listener, target, outermostProxy && outermost == null);
        } else {
            proxy.addAdvisor(new Guard(listener, call -> RepeatedCalls.toTheMethod(listener, call)));
        }
    }

    /** An introduction with no pointcut only adds methods, and a limit on concurrency does nothing in the database. */
    private static boolean applies(Advisor advisor, Advised proxy, Declaration listener) {
        return advisor instanceof PointcutAdvisor selective
                && !(advisor instanceof Guard)
                && !(advisor.getAdvice() instanceof ExposeInvocationInterceptor)
                && !nameOf(advisor).contains(".ConcurrencyLimitBeanPostProcessor")
                && (proxy.isPreFiltered()
                        || selective.getPointcut().getClassFilter().matches(listener.type()))
                && selective.getPointcut().getMethodMatcher().matches(listener.method(), listener.type());
    }

    private static boolean isARetryLibrarys(Advisor advisor) {
        return RETRY_LIBRARIES.stream().anyMatch(nameOf(advisor)::startsWith);
    }

    private static String nameOf(Advisor advisor) {
        return advisor.getAdvice() instanceof AbstractAspectJAdvice aspect
                ? aspect.getAspectJAdviceMethod().getDeclaringClass().getName()
                : advisor.getAdvice().getClass().getName();
    }

    @SuppressWarnings("serial") // A listener's proxy is never serialized.
    private static final class Guard extends StaticMethodMatcherPointcutAdvisor {

        private final Declaration listener;

        Guard(Declaration listener, MethodInterceptor advice) {
            super(advice);
            this.listener = listener;
        }

        @Override
        public boolean matches(Method method, Class<?> targetClass) {
            return BridgeMethodResolver.findBridgedMethod(AopUtils.getMostSpecificMethod(method, listener.type()))
                    .equals(listener.method());
        }
    }
}
