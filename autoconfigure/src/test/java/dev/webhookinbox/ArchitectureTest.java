package dev.webhookinbox;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.webhookinbox");

    /** The store hands jobs to the dispatcher through its own interface, so that last arrow points back. */
    @ParameterizedTest
    @CsvSource({
        "support, ''",
        "payload, support",
        "signature, support payload",
        "store, support payload",
        "provider, support payload signature store",
        "web, support payload signature store provider",
        "listener, support payload store listener.binding",
        "listener.binding, support payload",
        "dispatch, support payload store listener listener.binding",
        "actuate, support payload signature store provider web dispatch"
    })
    void aPackageUsesOnlyTheApiAndThoseBelowIt(String name, String below) {
        String[] allowed = Stream.of((name + " " + below).split(" "))
                .map(each -> "dev.webhookinbox." + each)
                .toArray(String[]::new);

        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.webhookinbox." + name)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.webhookinbox.*..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                .check(LIBRARY);
    }

    @Test
    void theApiStandsOnTheJdkAlone() {
        ArchRuleDefinition.classes()
                .that()
                .resideInAPackage("dev.webhookinbox")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.webhookinbox", "java..", "org.jspecify..")
                .check(LIBRARY);
    }

    /** So instances whose clocks differ still agree on what is due, and on whose lease has run out. */
    @Test
    void theStoreAndTheDispatcherReadNoClockButTheDatabases() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage("..store", "..dispatch")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it reads the wall clock",
                        call -> call.getTarget()
                                .getFullName()
                                .matches("java\\.time\\.(\\w+\\.now|Clock\\.).*|.*currentTimeMillis.*")))
                .check(LIBRARY);
    }

    @Test
    void onlyTheStoreSpeaksSql() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("..store", "..autoconfigure")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\.(?!SQLException).*|org\\.springframework\\.jdbc\\.core\\..*")
                .check(LIBRARY);
    }
}
