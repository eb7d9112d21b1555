package org.otobayes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.otobayes";

  /** Lowest first. The empty name is the root package. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of("error"),
          Set.of("math"),
          Set.of("data", "prior", "mcmc", "optim", "diagnostics"),
          Set.of("model"),
          Set.of("fit", "classical", "backcalc"),
          Set.of("assessment"),
          Set.of("study"),
          Set.of("format"),
          Set.of("report"),
          Set.of("results"),
          Set.of(""),
          Set.of("cli"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Otobayes.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void aPackageImportsOnlyFromLowerRows() {
    assertThat(CLASSES).isNotEmpty();
    List<String> upward =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getBaseComponentType().getName().startsWith(ROOT))
            .filter(use -> !part(use.getOriginClass()).equals(part(use.getTargetClass())))
            .filter(use -> row(use.getTargetClass()) >= row(use.getOriginClass()))
            .map(use -> use.getDescription())
            .toList();
    assertThat(upward).isEmpty();
  }

  @Test
  void theRootPackageHoldsEntryPointsOnly() {
    classes()
        .that()
        .resideInAPackage(ROOT)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void onlyFormatAndReportTouchFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + ".format..", ROOT + ".report..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, java.io.FileInputStream.class, java.io.FileOutputStream.class)
        .check(CLASSES);
  }

  /** The tests have it on their class path, and the packaged program does not. */
  @Test
  void nothingUsesJacksonDatabind() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.databind..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  /** The package directly under the root; its own sub-packages count as part of it. */
  private static String part(JavaClass type) {
    String name = type.getBaseComponentType().getPackageName();
    return name.equals(ROOT) ? "" : name.substring(ROOT.length() + 1).split("\\.", -1)[0];
  }

  private static int row(JavaClass type) {
    for (int row = 0; row < ROWS.size(); row++) {
      if (ROWS.get(row).contains(part(type))) {
        return row;
      }
    }
    throw new AssertionError(type.getPackageName() + " is in no row");
  }
}
