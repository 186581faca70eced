package dev.webhookinbox.listener.method;

import dev.webhookinbox.binding.PayloadBinder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/** Calls one method with its arguments, and waits for whatever work it returns. */
public final class ListenerMethod {

    private final Declaration declaration;
    private final Method invocable;
    private final Arguments arguments;
    private final Consumer<@Nullable Object[]> validation;
    private final @Nullable KotlinDefaults kotlinDefaults;

    public ListenerMethod(Declaration declaration, PayloadBinder binder, ListableBeanFactory beans) {
        this.declaration = declaration;
        this.invocable = declaration.invocable();
        if (declaration.isSuspending()
                && !(OptionalLibrary.COROUTINES.isPresent() && OptionalLibrary.KOTLIN_REFLECT.isPresent())) {
            throw declaration.unfit("it is a suspending function", "Add kotlinx-coroutines-core and kotlin-reflect.");
        }
        this.kotlinDefaults = OptionalLibrary.KOTLIN_REFLECT.isPresent() ? KotlinDefaults.of(invocable) : null;
        this.arguments = new Arguments(declaration, binder, kotlinDefaults);
        this.validation =
                OptionalLibrary.BEAN_VALIDATION.isPresent() ? ArgumentValidator.of(declaration, beans) : values -> {};
    }

    public Declaration declaration() {
        return declaration;
    }

    public boolean isBatch() {
        return arguments.isBatch();
    }

    /** A checked exception comes out as the cause of a {@link CheckedFailure}. */
    public void call(List<InboxEvent> events) {
        try {
            @Nullable Object[] values = arguments.of(events);
            validation.accept(values);
            ReturnValues.await(
                    declaration.isSuspending()
                            ? Coroutines.await(continuation -> invoke(values, continuation))
                            : invoke(values, null));
        } catch (Exception e) {
            throw CheckedFailure.unchecked(e);
        } finally {
            // A flag that the listener left set would break this thread's next database call.
            Thread.interrupted();
        }
    }

    private @Nullable Object invoke(@Nullable Object[] values, @Nullable Object continuation) {
        try {
            if (kotlinDefaults != null && Arrays.asList(values).contains(Arguments.OMITTED)) {
                return kotlinDefaults.call(declaration.bean(), values, continuation);
            }
            @Nullable Object[] all = Arrays.copyOf(values, invocable.getParameterCount());
            if (continuation != null) {
                all[values.length] = continuation;
            }
            return invocable.invoke(declaration.bean(), all);
        } catch (ReflectiveOperationException e) {
            throw CheckedFailure.unchecked(
                    e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e);
        }
    }
}
