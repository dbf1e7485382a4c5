package dev.thalweg;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.Preconditioner;
import dev.thalweg.solve.SecondOrderObjective;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.ValueObjective;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.thalweg");

    private static final String[] PROGRAMS = {
        "dev.thalweg.cli..", "dev.thalweg.bench..", "dev.thalweg.plot..", "dev.thalweg.output..", "dev.thalweg.spark.."
    };

    @Test
    void importsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("programs")
                .definedBy(PROGRAMS)
                .layer("model")
                .definedBy("dev.thalweg.model..")
                .layer("compiler")
                .definedBy("dev.thalweg.compiler..")
                .layer("solve")
                .definedBy("dev.thalweg.solve..")
                .layer("table")
                .definedBy("dev.thalweg.table..")
                .layer("column")
                .definedBy("dev.thalweg.column..")
                .layer("machine")
                .definedBy("dev.thalweg.machine..")
                .whereLayer("model")
                .mayOnlyAccessLayers("compiler", "solve", "table", "column", "machine")
                .whereLayer("compiler")
                .mayOnlyAccessLayers("column", "machine")
                .whereLayer("solve")
                .mayOnlyAccessLayers("machine")
                .whereLayer("table")
                .mayOnlyAccessLayers("column", "machine")
                .whereLayer("column")
                .mayOnlyAccessLayers("machine")
                .whereLayer("machine")
                .mayNotAccessAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void theCommandsUseTheApi() {
        noClasses()
                .that()
                .resideInAnyPackage(PROGRAMS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.thalweg.compiler..", "dev.thalweg.solve.*..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        // The solver's internal packages use the API's own value types and interfaces, and keep no twins of them.
        slices().matching("dev.thalweg.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        resideInAPackage("dev.thalweg.solve.*.."),
                        belongToAnyOf(
                                Status.class,
                                Minimum.class,
                                GradientCheck.class,
                                Objective.class,
                                ValueObjective.class,
                                SecondOrderObjective.class,
                                Preconditioner.class))
                .check(PRODUCT);
    }

    @Test
    void theLibraryRunsWithoutTheVectorModule() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..simd..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jdk.incubator..", "..simd..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryRunsWithoutSymja() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..symja..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.matheclipse..", "..symja..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryRunsWithoutTheCommandLinesDependencies() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PROGRAMS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml..", "java.awt..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryLeavesItsProcessAlone() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PROGRAMS)
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "setProperty", String.class, String.class)
                .check(PRODUCT);
    }
}
