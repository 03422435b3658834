package org.stockline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.probability.demand.DemandLaw;

class ArchitectureTest {
  /** The helpers, and then the four parts: core, studies, files and display. */
  private static final List<String> LAYERS =
      List.of(
          "common",
          "internal",
          "internal.text",
          "internal.unit",
          "internal.job",
          "internal.math",
          "internal.table",
          "probability",
          "probability.demand",
          "model",
          "model.promise",
          "model.report",
          "evaluation.chain",
          "evaluation.network",
          "evaluation",
          "engine.knapsack",
          "engine.recursion",
          "engine.exact",
          "engine.paper",
          "engine.network",
          "engine.forecast",
          "solve",
          "simulation",
          "planning.price",
          "planning.order",
          "planning",
          "study.experiment",
          "study.exercise",
          "study.history",
          "study.catalog",
          "study.plan",
          "study.backtest",
          "study",
          "io.encoding",
          "io.grid",
          "io.value",
          "io.column",
          "io.format",
          "io.write",
          "io",
          "plot.plotly",
          "plot",
          "jupyter.kernel",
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
  void noPackageStandsBetweenAnotherAndItsSubPackages() {
    List<String> families = LAYERS.stream().map(layer -> layer.replaceAll("\\..*", "")).toList();
    assertThat(
            IntStream.range(0, families.size())
                .filter(i -> i == 0 || !families.get(i).equals(families.get(i - 1)))
                .mapToObj(families::get))
        .doesNotHaveDuplicates();
  }

  /**
   * What only the library needs belongs on an inner type, as docs/reference/architecture.md
   * describes.
   */
  @Test
  void thePublicTypesHaveFewInternalMembers() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::reflect)
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(
                    method -> !method.isSynthetic() && method.isAnnotationPresent(Internal.class)))
        .isNotEmpty()
        .hasSizeLessThanOrEqualTo(40);
  }

  @Test
  void noFilesFormACircle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("org.stockline")
                    ? SliceIdentifier.of(type.getName().replaceAll("\\$.*|\\[+L|;", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "source files";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyOnePlaceAsksWhatTypeAResultHas() {
    assertThat(placesThatTestFor(Result.class)).containsOnly("Descriptions.of");
  }

  /** That place is the public question {@code Demand.isNormal}. */
  @Test
  void onlyOnePlaceAsksWhatTypeALawOfDemandHas() {
    assertThat(placesThatTestFor(DemandLaw.class)).containsExactly("DemandProcess.isNormal");
  }

  private static List<String> placesThatTestFor(Class<?> type) {
    return CLASSES.stream()
        .flatMap(each -> each.getInstanceofChecks().stream())
        .filter(check -> check.getRawType().isAssignableTo(type))
        .map(InstanceofCheck::getOwner)
        .filter(place -> !place.getName().equals("equals"))
        .map(place -> place.getOwner().getSimpleName() + "." + place.getName())
        .toList();
  }

  @Test
  void thePapersRecursionAndMethodsNeverMeetAnOrderingOption() {
    noClasses()
        .that()
        .resideInAPackage("..engine.paper")
        .or()
        .haveNameMatching(".*\\.(Backlog|Shipping|PartialPolicy|CostToGo|PlainDemands)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Ordering\\w*|BatchShipping|OrderAges|RandomTime)")
        .check(CLASSES);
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
        .resideOutsideOfPackage("org.stockline.jupyter.kernel")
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
        .resideInAnyPackage(packages(List.of("probability", "evaluation..", "engine..", "solve")))
        .check(CLASSES);
  }

  /** To add to the API, copy target/api.txt over src/test/resources/api.txt. */
  @Test
  void thePublicApiIsThePromisedOne() throws IOException {
    List<String> api = api();
    Files.write(Path.of("target/api.txt"), api);
    assertThat(api)
        .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/api.txt")));
  }

  /** Marking a released member as internal would take it from the Javadoc, so that fails too. */
  @Test
  void nothingReleasedIsGone() throws IOException {
    for (Path release : List.of(Released.FOLDER, SecondRelease.FOLDER, ThirdRelease.FOLDER)) {
      assertThat(api())
          .as(release.toString())
          .containsAll(Files.readAllLines(release.resolve("api.txt")));
    }
  }

  private static List<String> api() {
    return CLASSES.stream()
        .map(JavaClass::reflect)
        .filter(ArchitectureTest::isApi)
        .flatMap(ArchitectureTest::members)
        .sorted()
        .toList();
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && !type.getPackageName().matches("org\\.stockline\\.(internal|\\w+\\..+)")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type) {
    Stream<String> calls =
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getConstructors()))
            .filter(
                call ->
                    Modifier.isPublic(call.getModifiers())
                        && !call.isSynthetic()
                        && !call.isAnnotationPresent(Internal.class))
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
