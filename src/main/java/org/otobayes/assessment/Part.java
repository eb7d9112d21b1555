package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.internal.names.QuantityId;

/**
 * What the tables have a set of rows for: one of the model's compositions, or a total of several.
 *
 * @param label its name in tables
 * @param group its name within variables' names, which is empty for a model's only composition
 * @param members the compositions that it covers
 * @param proportion its proportions' variables, but for the age
 */
record Part(String label, String group, List<Integer> members, QuantityId proportion) {
  static Part of(Model model, int c) {
    Composition composition = model.compositions().get(c);
    String group = QuantityId.parse(composition.variable(model.ages().min())).group();
    return new Part(composition.label(), group, List.of(c), QuantityId.named("p").in(group));
  }

  boolean isTotal() {
    return members.size() > 1;
  }

  /** Its variables of one quantity: one for each age, then any plus group's. */
  List<String> names(Model model, Quantity quantity) {
    return names(
        model,
        quantity == Quantity.PROPORTION ? proportion : QuantityId.named(quantity.word()).in(group));
  }

  static List<String> names(Model model, QuantityId id) {
    List<String> names = new ArrayList<>();
    for (int age = model.ages().min(); age <= model.ages().max(); age++) {
      names.add(id.at(age).name());
    }
    Integer plusGroup = model.spec().plusGroup();
    if (plusGroup != null) {
      names.add(id.at(plusGroup, true).name());
    }
    return names;
  }

  /** The ages of those variables, as tables give them. */
  static List<Object> ages(Model model) {
    return names(model, QuantityId.named("p")).stream()
        .map(QuantityId::parse)
        .<Object>map(id -> id.plus() ? id.age() + "+" : id.age())
        .toList();
  }

  /** The variable of its index over all ages. */
  String wholeIndex() {
    return QuantityId.named("index_total").in(group).name();
  }
}
