package dev.webhookinbox.it.combinations;

import dev.webhookinbox.it.support.App;
import java.util.List;

/** A value of one dimension, with all that it takes to set it up. */
interface Value {

    String name();

    /** What it adds to the application. */
    default List<Class<?>> beans() {
        return List.of();
    }

    /** Called once, before the first instance starts. */
    default void setUp(App.Builder app, Trial trial) {}

    /** Fails unless the value really took part, so that no trial passes because nothing happened. */
    default void confirm(Trial trial) {}
}
