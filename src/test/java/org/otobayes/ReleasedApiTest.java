package org.otobayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Code written against a release still compiles and links. Never edit a saved list. */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api/0.1.0.txt");

  @Test
  void everyReleasedTypeAndMemberIsStillThere() throws IOException {
    List<String> lines = Files.readAllLines(RELEASED);
    assertThat(lines).contains("org.otobayes.Otobayes");
    assertThat(breaks(lines)).isEmpty();
  }

  @Test
  void aLostTypeALostMemberAndANewDutyAreBreaks() {
    List<String> released =
        List.of(
            "org.otobayes.Gone",
            "org.otobayes.Outcome",
            "  boolean converged()",
            "  int converged()",
            "org.otobayes.math.LogDensity",
            "  is extensible");
    assertThat(breaks(released))
        .contains(
            "org.otobayes.Gone is gone",
            "org.otobayes.Outcome lost: int converged()",
            "org.otobayes.math.LogDensity now requires int dimension()")
        .noneMatch(line -> line.contains("boolean converged()"));
  }

  @Test
  void theJavadocLeavesOutJustWhatIsMarkedInternal() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    List<PathMatcher> excluded =
        Pattern.compile("<exclude>(\\*\\*/.*)</exclude>")
            .matcher(pom)
            .results()
            .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob.group(1)))
            .toList();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        boolean internal =
            file.toString().contains("internal")
                || isMarked(file)
                || isMarked(file.resolveSibling("package-info.java"));
        assertThat(excluded.stream().anyMatch(glob -> glob.matches(file)))
            .as("%s is left out", file)
            .isEqualTo(internal);
      }
    }
  }

  private static boolean isMarked(Path source) throws IOException {
    return Pattern.compile("(?m)^/\\*\\*[\\s*]*Internal\\.")
        .matcher(Files.readString(source))
        .find();
  }

  private static List<String> breaks(List<String> lines) {
    Map<String, List<String>> released = new LinkedHashMap<>();
    List<String> members = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else {
        members = new ArrayList<>();
        released.put(line, members);
      }
    }
    List<String> breaks = new ArrayList<>();
    released.forEach((type, before) -> compare(type, before, breaks));
    return breaks;
  }

  private static void compare(String type, List<String> before, List<String> breaks) {
    try {
      var now = Signatures.of(Signatures.load(type));
      for (String line : before) {
        if (!now.contains(line) && !line.startsWith(Signatures.REQUIRED)) {
          breaks.add(type + " lost: " + line);
        }
      }
      for (String line : now) {
        if (line.startsWith(Signatures.REQUIRED)
            && before.contains("is extensible")
            && !before.contains(line)) {
          breaks.add(type + " now " + line);
        }
      }
    } catch (ClassNotFoundException e) {
      breaks.add(type + " is gone");
    }
  }
}
