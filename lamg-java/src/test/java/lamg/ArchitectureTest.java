package lamg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import lamg.error.InputException;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Lowest first. A package may use those in earlier rows, and none in its own row or later. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("lamg.error"),
          List.of("lamg.kernel"),
          List.of("lamg.graph"),
          List.of("lamg.coarsen"),
          List.of("lamg.coarsen.wide"),
          List.of("lamg.solver"),
          List.of("lamg.spectral", "lamg.electrical", "lamg.geometric"),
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
  void theLibraryNeedsNeitherOptionalDependency() {
    confine("py4j..", "lamg.gateway");
    confine("picocli..", "lamg.cli");
  }

  @Test
  void onlyKernelsUseTheVectorApi() {
    confine("jdk.incubator.vector..", "lamg.kernel");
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
