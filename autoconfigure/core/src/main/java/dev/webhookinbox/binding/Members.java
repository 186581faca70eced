package dev.webhookinbox.binding;

import java.lang.reflect.AnnotatedElement;
import java.util.stream.Stream;

/** The places in a class where a JSON library looks for annotations. */
final class Members {

    private Members() {}

    static Stream<AnnotatedElement> of(Class<?> type) {
        return Stream.<Class<?>>iterate(
                        type, each -> each != null && !each.getName().startsWith("java."), Class::getSuperclass)
                .flatMap(each -> Stream.<Stream<? extends AnnotatedElement>>of(
                                Stream.of(each),
                                Stream.of(each.getDeclaredFields()),
                                Stream.of(each.getDeclaredMethods()),
                                Stream.of(each.getDeclaredConstructors())
                                        .flatMap(constructor -> Stream.of(constructor.getParameters())))
                        .flatMap(members -> members));
    }
}
