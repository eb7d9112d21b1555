package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.otobayes.format.Document;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.curve.Forms;

/** A curve: one word, a form with its options, or another column's. */
enum CurveParser {
  MEASUREMENT_MEAN,
  MEASUREMENT_SD,
  READER_MEAN,
  READER_SD;

  static final List<String> KEYS = List.of("form", "knots", "cv", "from", "offset", "sameAs");

  /** The forms that are relative to a mean or an age, and so suit only some curves. */
  private static final List<String> RELATIVE =
      List.of(Forms.PROPORTIONAL, Forms.UNBIASED, Forms.EFFECT);

  /** The forms that this kind of curve can take. */
  List<String> forms() {
    Stream<String> special =
        switch (this) {
          case MEASUREMENT_MEAN -> Stream.of();
          case MEASUREMENT_SD, READER_SD -> Stream.of(Forms.PROPORTIONAL);
          case READER_MEAN -> Stream.of(Forms.PROPORTIONAL, Forms.UNBIASED, Forms.EFFECT);
        };
    return Stream.concat(special, Forms.names().stream().filter(form -> !RELATIVE.contains(form)))
        .toList();
  }

  CurveSpec parse(Document node) {
    if (!node.isMapping()) {
      return CurveSpec.of(form(node));
    }
    node.allow(KEYS);
    if (node.has("sameAs")) {
      if (node.entries().size() > 1) {
        throw node.error("a shared curve has no options of its own. Keep \"sameAs\" alone.");
      }
      return CurveSpec.sharedWith(ColumnsParser.name(node.require("sameAs")));
    }
    String form = form(node.require("form"));
    boolean cv = node.get("cv").map(Document::flag).orElse(false);
    if (cv && this != MEASUREMENT_SD && this != READER_SD) {
      throw node.require("cv").error("only an SD can be stated as a CV. Remove the key.");
    }
    double offset = node.get("offset").map(Document::number).orElse(0.0);
    if (offset != 0 && !(this == READER_MEAN && form.equals(Forms.PROPORTIONAL))) {
      throw node.require("offset")
          .error("only a reader's proportional mean has an offset. Remove the key.");
    }
    return new CurveSpec(
        form,
        null,
        node.get("knots").map(knots -> knots(knots, form)).orElse(List.of()),
        cv,
        node.get("from").map(AnalysisParser::age).orElse(null),
        offset);
  }

  private String form(Document node) {
    if (node.isNumber()) {
      throw node.error(
          "this takes a form, not a number. For a known value, choose \"constant\" and declare its"
              + " parameter under priors as {fixed: "
              + node.text()
              + "}.");
    }
    return Document.sameWord(node.text(), "vonBertalanffy")
        ? Forms.CURVILINEAR
        : node.choice(forms());
  }

  private static List<Integer> knots(Document node, String form) {
    if (!form.equals("spline") && !form.equals("piecewise")) {
      throw node.error("only spline and piecewise curves have knots. Remove the key.");
    }
    List<Integer> knots = new ArrayList<>();
    for (Document item : node.items()) {
      int age = AnalysisParser.age(item);
      if (!knots.isEmpty() && age <= knots.get(knots.size() - 1)) {
        throw item.error("knots must increase. List each age once, youngest first.");
      }
      knots.add(age);
    }
    if (knots.size() == 1) {
      throw node.error("list the ages of two knots or more, as in [1, 4, 8, 15].");
    }
    return knots;
  }
}
