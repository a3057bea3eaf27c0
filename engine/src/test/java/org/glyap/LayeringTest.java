package org.glyap;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.glyap.internal.ask.audit.Check;
import org.glyap.internal.ask.reduce.Reduction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Replicate;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.glyap");

  /** From the top down. */
  private static final String[] LAYERS = {
    "org.glyap",
    "..service..",
    "..internal.ask..",
    "..internal.exact..",
    "..internal.local..",
    "..internal.sampled..",
    "..internal.run..",
    "..internal.facts..",
    "..internal.model..",
    "..internal.math..",
    "..internal.rmc..",
    "..internal.kernel..",
    "..internal.base.."
  };

  @Test
  void arrowsPointOneWay() {
    for (int layer = 1; layer < LAYERS.length; layer++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS[layer])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOf(LAYERS, layer))
          .check(ENGINE);
    }
    slices().matching("org.glyap.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void everyClassLiesInALayer() {
    classes().should().resideInAnyPackage(LAYERS).check(ENGINE);
  }

  @Test
  void theCoreUsesOnlyTheKernelAndTheBase() {
    classes()
        .that()
        .resideInAPackage("..internal.rmc..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..internal.rmc",
            "..internal.kernel",
            "..internal.base",
            "java..",
            "org.jspecify..",
            "")
        .check(ENGINE);
  }

  @Test
  void methodsAndChecksAskForCapabilitiesAndNeverForAClass() {
    assertThat(
            ENGINE.stream()
                .filter(
                    type ->
                        type.getPackageName()
                            .matches(".*\\.(ask|exact|local|sampled|run|facts|rmc)\\b.*"))
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> check.getRawType().isAssignableTo(Model.class)))
        .isEmpty();
    assertThat(Model.class.getMethods()).noneMatch(method -> method.isDefault());
  }

  @Test
  void onlyTheDriverAdvancesAReplicate() {
    assertThat(ENGINE.get(Replicate.class).getMethod("advance", Clock.class).getCallsOfSelf())
        .extracting(call -> call.getOriginOwner().getSimpleName())
        .containsOnly("ReplicateTask");
  }

  @Test
  void onlyTheKernelUsesTheIncubator() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..kernel..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(ENGINE);
  }

  @Test
  void theNaiveBaselineSharesNoKernel() {
    noClasses()
        .that()
        .haveSimpleName("NaivePopulation")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..kernel..")
        .check(ENGINE);
  }

  @Test
  void theEngineHasNoConsoleAndNoFiles() {
    noClasses()
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(ENGINE);
  }

  @Test
  void thePublicApiShowsNoOtherTypes() {
    List<String> signatures =
        ENGINE.stream()
            .filter(type -> type.getPackageName().equals("org.glyap"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.<Executable>concat(
                        Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
            .map(Executable::toGenericString)
            .toList();
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(signature -> signature.matches(".*(internal|incubator|hipparchus|fastutil).*"));
  }

  @Test
  void noReductionOrCheckKnowsAnother() {
    for (Class<?> kind : List.of(Reduction.class, Check.class)) {
      List<JavaClass> all =
          ENGINE.stream().filter(type -> type.isAssignableTo(kind) && !type.isInterface()).toList();
      assertThat(all).hasSizeGreaterThan(5);
      for (JavaClass type : all) {
        assertThat(type.getDirectDependenciesFromSelf())
            .noneMatch(
                link -> all.contains(link.getTargetClass()) && !link.getTargetClass().equals(type));
      }
    }
  }

  @Test
  void loopsForTwoLanesHaveNoMasks() {
    assertThat(ENGINE.get("org.glyap.internal.kernel.VectorDoubles").getMethods())
        .filteredOn(loop -> loop.getName().endsWith("Narrow"))
        .extracting(loop -> loop.getMethodCallsFromSelf().toString())
        .hasSizeGreaterThanOrEqualTo(4)
        .noneMatch(calls -> calls.contains("blend"));
  }

  @Test
  void onlyOneClassAsksForAFusedMultiplyAdd() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Fused")
        .should()
        .callMethod(Math.class, "fma", double.class, double.class, double.class)
        .orShould()
        .callMethod(Math.class, "fma", float.class, float.class, float.class)
        .check(ENGINE);
  }
}
