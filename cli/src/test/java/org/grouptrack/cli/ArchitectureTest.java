package org.grouptrack.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated") && !location.contains("-test-"))
            .importPackages("org.grouptrack");

    @Test
    void modulesUseOnlyWhatTheDesignAllows() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("proto")
                .definedBy("org.grouptrack.v1..", "org.grouptrack.wire..")
                .layer("core")
                .definedBy("org.grouptrack.core..")
                .layer("groups")
                .definedBy("org.grouptrack.groups..")
                .layer("agent")
                .definedBy("org.grouptrack.agent..")
                .layer("linker")
                .definedBy("org.grouptrack.linker..")
                .layer("service")
                .definedBy("org.grouptrack.service..")
                .layer("evaluation")
                .definedBy("org.grouptrack.evaluation..")
                .layer("cli")
                .definedBy("org.grouptrack.cli..")
                .whereLayer("proto")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("groups")
                .mayOnlyAccessLayers("core")
                .whereLayer("agent")
                .mayOnlyAccessLayers("core", "proto", "groups")
                .whereLayer("linker")
                .mayOnlyAccessLayers("core", "proto")
                .whereLayer("service")
                .mayOnlyAccessLayers("core", "proto")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    /** Every package is a slice, the topmost too. What several of them need goes to {@code cli.internal}. */
    @Test
    void thePackagesOfTheCommandHaveNoCycle() {
        slices().matching("org.grouptrack.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(resideInAPackage("org.grouptrack.cli..")));
    }

    @Test
    void algorithmsUseNoKafkaGrpcOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.grouptrack.core..",
                        "org.grouptrack.groups..",
                        "org.grouptrack.agent.association..",
                        "org.grouptrack.linker..")
                .and()
                .resideOutsideOfPackage("org.grouptrack.linker.streams..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "io.grpc..",
                        "com.linecorp..",
                        "org.grouptrack.v1",
                        "org.grouptrack.wire..",
                        "java.nio.file..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(RandomAccess)?File\\w*")
                .check(PRODUCT);
    }

    @Test
    void onlyTheLinkerAndWhatRunsItKnowItsStoredMessages() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.grouptrack.core..",
                        "org.grouptrack.groups..",
                        "org.grouptrack.agent..",
                        "org.grouptrack.service..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.grouptrack.v1.linker..")
                .check(PRODUCT);
    }

    @Test
    void packagesAreNamedForConcepts() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..manager..")
                .check(PRODUCT);
    }
}
