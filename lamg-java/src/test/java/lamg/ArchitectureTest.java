package lamg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lamg.error.InputException;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> METHODS =
      List.of(
          "lamg.method.relaxation",
          "lamg.method.lean",
          "lamg.method.paper",
          "lamg.method.wide",
          "lamg.method.direct..",
          "lamg.method.reduce");

  private static final int MAX_FILES = 26;

  /** Lowest first. A package may use those in earlier rows, and none in its own row or later. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("lamg.error"),
          List.of("lamg.kernel.."),
          List.of("lamg.graph"),
          List.of("lamg.iterate"),
          List.of("lamg.coarsen"),
          List.of("lamg.hierarchy"),
          METHODS,
          List.of("lamg.solver"),
          List.of("lamg.spectral..", "lamg.electrical", "lamg.geometric"),
          List.of("lamg.centrality"),
          List.of("lamg.io.text"),
          List.of("lamg.io.edges"),
          List.of("lamg.io.format"),
          List.of("lamg.gallery", "lamg.io", "lamg.plot"),
          List.of("lamg"),
          List.of("lamg.gateway", "lamg.cli"));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(InputException.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(packagesFrom(0, "")).check(LIBRARY);
  }

  @Test
  void importsPointOnlyToLowerLayers() {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      for (String name : LAYERS.get(layer)) {
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packagesFrom(layer, name))
            .allowEmptyShould(true)
            .check(LIBRARY);
      }
    }
  }

  @Test
  void onlyTheChoiceNamesAnIterativeMethod() {
    for (String method : METHODS.subList(0, METHODS.indexOf("lamg.method.direct.."))) {
      noClasses()
          .that()
          .resideOutsideOfPackage(method)
          .and()
          .haveNameNotMatching("lamg\\.solver\\.Methods(\\$.*)?")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(method)
          .check(LIBRARY);
    }
  }

  @Test
  void everyPackageIsSmallAndSaysItsJob() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      files
          .filter(Files::isRegularFile)
          .collect(groupingBy(Path::getParent, counting()))
          .forEach(
              (folder, count) -> {
                assertTrue(count <= MAX_FILES, folder + " has " + count + " files");
                assertTrue(Files.exists(folder.resolve("package-info.java")), folder.toString());
              });
    }
  }

  @Test
  void theLibraryNeedsNeitherOptionalDependency() {
    confine("py4j..", "lamg.gateway");
    confine("picocli..", "lamg.cli");
  }

  @Test
  void onlyKernelsUseTheVectorApi() {
    confine("jdk.incubator.vector..", "lamg.kernel..");
  }

  @Test
  void theLibraryPrintsNothing() {
    noClasses()
        .that()
        .resideOutsideOfPackages("lamg.gateway", "lamg.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(LIBRARY);
  }

  private static void confine(String dependency, String user) {
    noClasses()
        .that()
        .resideOutsideOfPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(dependency)
        .check(LIBRARY);
  }

  private static String[] packagesFrom(int layer, String except) {
    return LAYERS.stream()
        .skip(layer)
        .flatMap(List::stream)
        .filter(name -> !name.equals(except))
        .toArray(String[]::new);
  }
}
