package org.otobayes.assessment.export;

import java.util.List;

/** One format of assessment input. An instance belongs to one thread. */
public interface Exporter {
  /** The whole file for the posterior mean or for one draw. */
  String text(Thinned draw);

  /** The usual name of such a file. */
  String fileName();

  /** What the user should know about the export. */
  List<String> notes();

  /** What puts its numbers in doubt, the fit's own warnings included. */
  default List<String> warnings() {
    return List.of();
  }
}
