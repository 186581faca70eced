package dev.webhookinbox.it.listener;

import dev.webhookinbox.binding.TimesContract;
import dev.webhookinbox.binding.ValuesContract;
import org.junit.jupiter.api.Nested;

/** The library's own tests bind with the oldest Jackson 3. These are their cases on that of the newest Spring Boot. */
class NewestJacksonTest {

    @Nested
    class Times extends TimesContract {}

    @Nested
    class Values extends ValuesContract {}
}
