package org.stockline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stockline.internal.Internal;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "common",
          "internal",
          "probability",
          "model",
          "evaluation",
          "engine.recursion",
          "engine.exact",
          "engine.paper",
          "solve",
          "simulation",
          "study",
          "io",
          "plot",
          "jupyter");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.stockline");

  private static String[] packages(List<String> layers) {
    return Stream.concat(
            Stream.of("org.stockline"), layers.stream().map(layer -> "org.stockline." + layer))
        .toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(CLASSES);
    for (int i = 0; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage("org.stockline." + LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
          .check(CLASSES);
    }
  }

  @Test
  void thePapersMethodsAndTheExactSolverAreIndependentAndMakeNoTables() {
    noClasses()
        .that()
        .resideInAPackage("..engine.paper")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..engine.exact")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..engine..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("tech.tablesaw..")
        .check(CLASSES);
  }

  @Test
  void onlyOnePackageKnowsTheKernel() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.stockline.jupyter")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.spencerpark..")
        .check(CLASSES);
  }

  @Test
  void theSimulationSharesNoFormula() {
    noClasses()
        .that()
        .resideInAPackage("org.stockline.simulation")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("probability", "evaluation", "engine..", "solve")))
        .check(CLASSES);
  }

  /** To add to the API, copy target/api.txt over src/test/resources/api.txt. */
  @Test
  void thePublicApiIsThePromisedOne() throws IOException {
    List<String> api =
        CLASSES.stream()
            .map(JavaClass::reflect)
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> members(type, false))
            .sorted()
            .toList();
    Files.write(Path.of("target/api.txt"), api);
    assertThat(api)
        .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/api.txt")));
  }

  /** The released list also has members that are marked internal, and they stay too. */
  @Test
  void nothingReleasedIsGone() throws IOException {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> members(type, true))
                .toList())
        .containsAll(Files.readAllLines(Released.FOLDER.resolve("api.txt")))
        .containsAll(Files.readAllLines(SecondRelease.FOLDER.resolve("api.txt")));
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && !type.getPackageName().matches(".*\\.(internal|engine\\..*)")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type, boolean internalToo) {
    Stream<String> calls =
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getConstructors()))
            .filter(
                call ->
                    Modifier.isPublic(call.getModifiers())
                        && !call.isSynthetic()
                        && (internalToo || !call.isAnnotationPresent(Internal.class)))
            .filter(
                call ->
                    !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                            .contains(call.getName())
                        || (call.getName().equals("values") && !type.isEnum()))
            .map(
                call ->
                    call.toGenericString()
                        .replaceAll("(?:[a-z]+\\.)+(?=[A-Z])|public |final ", ""));
    return Stream.concat(
            calls, Arrays.stream(type.getFields()).map(java.lang.reflect.Field::getName))
        .map(member -> type.getName() + ": " + member);
  }
}
