package org.otobayes.report.chart;

import com.fasterxml.jackson.core.io.SerializedString;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The members of a JSON object, with numbers cut to the figures that a plot can use. */
record JsonObject(Map<String, Object> members) {
  static final JsonObject EMPTY = new JsonObject(Map.of());

  private static final int FIGURES = 6;

  JsonObject with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(members);
    more.put(key, value);
    return new JsonObject(more);
  }

  JsonObject with(String key, double value) {
    return with(key, number(value));
  }

  JsonObject with(String key, double[] values) {
    return with(key, Arrays.stream(values).mapToObj(JsonObject::number).toList());
  }

  JsonObject withTexts(String key, List<String> texts) {
    return with(key, List.copyOf(texts));
  }

  private static Object number(double value) {
    return Double.isFinite(value) ? new SerializedString(Numbers.brief(value, FIGURES)) : value;
  }
}
