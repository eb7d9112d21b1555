package org.otobayes.fit.compare;

import org.otobayes.data.Facts;
import org.otobayes.error.InputException;

/** Refuses fits whose likelihoods are densities of different things. */
final class SameFish {
  private SameFish() {}

  static void require(Candidate first, Candidate second) {
    Facts one = first.fact("fishFingerprint");
    Facts other = second.fact("fishFingerprint");
    boolean detailed = one.exists() && other.exists();
    if (detailed
        ? one.agrees(other, "checksum")
        : first.fact("dataChecksum").equals(second.fact("dataChecksum"))) {
      return;
    }
    throw new InputException(
        first.name()
            + " and "
            + second.name()
            + " are fits of different data: "
            + (detailed ? difference(one, other) : "their checksums differ")
            + ". Likelihoods compare only on the same data, so fit each model to the same fish,"
            + " measurements and readings.");
  }

  private static String difference(Facts one, Facts other) {
    if (!one.agrees(other, "count")) {
      return counts(one, other, "fish");
    }
    if (one.get("sexes").exists() != other.get("sexes").exists()) {
      return "only one of them models the fish's sexes";
    }
    Facts measured = one.get("measurements");
    Facts otherMeasured = other.get("measurements");
    if (!measured.entries().keySet().equals(otherMeasured.entries().keySet())) {
      return "the first measures " + names(measured) + " and the second " + names(otherMeasured);
    }
    for (String column : measured.entries().keySet()) {
      if (!measured.get(column).agrees(otherMeasured.get(column), "count")) {
        return counts(measured.get(column), otherMeasured.get(column), "values of " + column);
      }
      if (!measured.agrees(otherMeasured, column)) {
        return "their values of " + column + " differ, or are in other units";
      }
    }
    if (!one.get("readings").agrees(other.get("readings"), "count")) {
      return counts(one.get("readings"), other.get("readings"), "age readings");
    }
    if (!one.agrees(other, "readings")) {
      return "their age readings differ";
    }
    if (!one.get("stratified").agrees(other.get("stratified"), "count")) {
      return counts(one.get("stratified"), other.get("stratified"), "length-stratified fish")
          + ", whose lengths are no part of the likelihood";
    }
    return one.agrees(other, "stratified")
        ? "the same values belong to different fish, or have different counts"
        : "they are stratified on different lengths";
  }

  private static String counts(Facts one, Facts other, String what) {
    return "the first has "
        + Math.round(one.get("count").number())
        + " "
        + what
        + " and the second "
        + Math.round(other.get("count").number());
  }

  private static String names(Facts measurements) {
    return measurements.entries().keySet().isEmpty()
        ? "nothing"
        : String.join(", ", measurements.entries().keySet());
  }
}
