package org.otobayes.format;

/** Internal. What saved files record about the program that wrote them. */
public final class Program {
  private Program() {}

  /** The release, or {@code development} when running from loose classes. */
  public static String version() {
    String version = Program.class.getPackage().getImplementationVersion();
    return version == null ? "development" : version;
  }
}
