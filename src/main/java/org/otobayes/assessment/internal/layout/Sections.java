package org.otobayes.assessment.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.assessment.internal.layout.Observation.Table;

/** Whole sections of a Stock Synthesis data file, for a model that has no other such data. */
public final class Sections {
  private Sections() {}

  /** The index rows, or else the length section if the model has one, and the age section. */
  public static List<String> of(Dimensions model, List<double[]> errors, List<Observation> rows) {
    BinEdges lengths = model.lengths();
    BinEdges ages = model.ages();
    List<String> text = new ArrayList<>();
    if (ages == null) {
      text.add("#_year month fleet obs stderr");
      rows.forEach(row -> text.add(row.line()));
    } else {
      text.addAll(lengths == null ? List.of() : lengths(model, lengths, rows));
      text.addAll(ages(model, ages, errors, rows));
    }
    return text;
  }

  /** From the switch for length compositions to their terminator. */
  private static List<String> lengths(Dimensions model, BinEdges bins, List<Observation> rows) {
    List<String> text = new ArrayList<>(List.of("1 #_use_length_composition_data"));
    addSettings(text, model);
    text.add(bins.size() + " #_N_length_bins");
    text.add(bins.toString());
    text.add("#_year month fleet sex partition Nsamp proportions");
    addRows(text, rows, Table.LENGTHS, 6 + model.sexes() * bins.size());
    return text;
  }

  /**
   * From the number of age bins to the terminator of the age compositions.
   *
   * @param errors for each error definition, a row of means and a row of SDs
   */
  static List<String> ages(
      Dimensions model, BinEdges bins, List<double[]> errors, List<Observation> rows) {
    List<String> text = new ArrayList<>();
    text.add(bins.size() + " #_N_age_bins");
    text.add(bins.toString());
    text.add(errors.size() / 2 + " #_N_ageerror_definitions");
    text.add("#_a row of means and a row of SDs, for true ages 0 to " + model.oldest());
    errors.forEach(row -> text.add(Formats.row(row)));
    addSettings(text, model);
    text.add(model.lengthMethod() + " #_Lbin_method");
    text.add("#_year month fleet sex partition ageerr Lbin_lo Lbin_hi Nsamp data");
    addRows(text, rows, Table.AGES, 9 + model.sexes() * bins.size());
    return text;
  }

  private static void addSettings(List<String> text, Dimensions model) {
    text.add("#_mintailcomp addtocomp combM+F CompressBins CompError ParmSelect minsamplesize");
    for (int fleet = 1; fleet <= model.fleets(); fleet++) {
      text.add("-1 0.0001 0 0 0 0 0.001 #_fleet_" + fleet);
    }
  }

  private static void addRows(List<String> text, List<Observation> rows, Table table, int width) {
    rows.stream().filter(row -> row.table() == table).forEach(row -> text.add(row.line()));
    text.add(DataFile.TERMINATOR + " 0".repeat(width - 1));
  }
}
