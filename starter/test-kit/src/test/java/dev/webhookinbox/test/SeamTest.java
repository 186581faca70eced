package dev.webhookinbox.test;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import dev.webhookinbox.admin.TestAccess;
import dev.webhookinbox.provider.Provider;
import dev.webhookinbox.test.internal.InboxUnderTest;
import org.junit.jupiter.api.Test;

/** The kit's API reaches the library through {@link InboxUnderTest} alone. */
class SeamTest {

    private static final String API = "dev.webhookinbox.test";
    private static final String INTERNAL = API + ".internal";

    private static final JavaClasses KIT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(API);

    private static final DescribedPredicate<JavaClass> SEAM = belongToAnyOf(InboxUnderTest.class);

    private static final ArchRule THROUGH_THE_SEAM = noClasses()
            .that()
            .resideInAPackage(API)
            .should()
            .dependOnClassesThat(resideInAPackage("dev.webhookinbox.*..")
                    .and(DescribedPredicate.not(resideInAPackage(API).or(SEAM))));

    @Test
    void theApiUsesNothingInternalButTheSeam() {
        THROUGH_THE_SEAM.check(KIT);
    }

    @Test
    void aClassThatGoesAroundTheSeamIsFound() {
        record Shortcut(Provider provider) {}

        assertThat(THROUGH_THE_SEAM
                        .evaluate(new ClassFileImporter().importClasses(Shortcut.class))
                        .getFailureReport()
                        .getDetails())
                .anyMatch(violation -> violation.contains(Provider.class.getName()));
    }

    @Test
    void theSeamShowsOnlyTheJdksTypesAndItsOwn() {
        assertThat(KIT.stream()
                        .filter(SEAM)
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .filter(type -> !type.isPrimitive()))
                .isNotEmpty()
                .allMatch(resideInAPackage("java..").or(SEAM));
    }

    @Test
    void nothingElseBehindTheSeamIsPublic() {
        classes()
                .that(resideInAPackage(INTERNAL).and(DescribedPredicate.not(SEAM)))
                .should()
                .notBePublic()
                .check(KIT);
    }

    @Test
    void theTablesAndTheQueueAreReachedThroughTestAccessAlone() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "dev.webhookinbox.jdbc..",
                                "dev.webhookinbox.queue..",
                                "dev.webhookinbox.listener..",
                                "dev.webhookinbox.admin..")
                        .and(DescribedPredicate.not(belongToAnyOf(TestAccess.class))))
                .check(KIT);
    }
}
