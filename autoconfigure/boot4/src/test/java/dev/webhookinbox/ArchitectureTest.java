package dev.webhookinbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.webhookinbox");

    @ParameterizedTest
    @CsvSource({
        "support, ''",
        "payload, support",
        "jdbc, support",
        "provider, support payload jdbc",
        "binding, support payload",
        "listener, support payload provider.template jdbc binding",
        "queue, support jdbc listener",
        "intake, support payload provider jdbc queue",
        "forward, support payload provider listener",
        "admin, support payload jdbc queue",
        "http, support payload provider intake",
        "servlet, support payload provider intake http",
        "reactive, support payload provider intake http actuate",
        "boot4.jackson, support payload binding",
        "actuate, support payload provider intake http jdbc listener queue admin"
    })
    void aPackageUsesOnlyTheApiAndThoseBelowIt(String name, String below) {
        String[] allowed = Stream.of((name + " " + below).split(" "))
                .map(each -> "dev.webhookinbox." + each + "..")
                .toArray(String[]::new);

        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.webhookinbox." + name + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.webhookinbox.*..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                .check(LIBRARY);
    }

    /** The one class that keeps a released name in the core's package wires Spring Boot 4's parts. */
    @Test
    void noPackagesUseEachOther() {
        SlicesRuleDefinition.slices()
                .matching("dev.webhookinbox.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.simpleNameStartingWith("ReactiveWebhookAutoConfiguration"),
                        DescribedPredicate.alwaysTrue())
                .check(LIBRARY);
    }

    @Test
    void aPackageHasAtMost25Files() {
        Map<String, Long> files = LIBRARY.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
    }

    @Test
    void onlyTheEdgesKnowTheWebStack() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("..servlet", "..reactive", "..actuate", "..autoconfigure..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.servlet..", "org.springframework.web..")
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
    void theQueueAndItsTablesReadNoClockButTheDatabases() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage("..jdbc..", "..queue..", "..admin")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it reads the wall clock",
                        call -> call.getTarget()
                                .getFullName()
                                .matches("java\\.time\\.(\\w+\\.now|Clock\\.).*|.*currentTimeMillis.*")))
                .check(LIBRARY);
    }

    @Test
    void onlyThePackagesThatOwnTablesSpeakSql() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("..jdbc..", "..intake", "..queue..", "..admin", "..autoconfigure..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.sql\\.(?!SQLException).*|org\\.springframework\\.jdbc\\.core\\..*")
                .check(LIBRARY);
    }
}
