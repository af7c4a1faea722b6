package org.studyloom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.studyloom.platform.MovableClock;

public class ArchitectureTest {
    public static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.studyloom");

    @Test
    void capabilitiesHaveNoCycles() {
        slices().matching("org.studyloom.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void onlyTheTwoAdaptersKnowCamunda() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.studyloom.workflow..", "org.studyloom.decision..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.camunda..")
                .check(SOURCE);
    }

    @Test
    void theMeaningOfAScheduleNeedsNoFrameworkOrDatabase() {
        noClasses()
                .that()
                .resideInAPackage("org.studyloom.schedule")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "java.sql..")
                .check(SOURCE);
    }

    @Test
    void onlyTheClockReadsTheTime() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(MovableClock.class)
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(ZoneId.class, "systemDefault")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(SOURCE);
    }
}
