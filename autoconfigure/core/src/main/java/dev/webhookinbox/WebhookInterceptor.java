package dev.webhookinbox;

/**
 * Runs around each call of a listener, on the listener's thread and outside its transaction. Use it for what must be in
 * place before that transaction opens, such as the current tenant.
 *
 * <pre>
 * &#64;Bean
 * WebhookInterceptor tenant() {
 *     return (event, call) -&gt; Tenants.runAs(event.tenant(), call);
 * }
 * </pre>
 *
 * <p>Interceptors are beans, and run in bean order: the first is the outermost.
 */
@FunctionalInterface
public interface WebhookInterceptor {

    /**
     * Makes the call, on this thread. The attempt fails if this method throws before the call or does not make it. It
     * also fails if the call throws, even when this method catches the exception.
     *
     * @param event the event; for a batch listener the first one, whose provider and tenant all the others share
     * @param call runs the next interceptor, and finally the listener in its transaction
     */
    void intercept(WebhookEvent event, Runnable call);
}
