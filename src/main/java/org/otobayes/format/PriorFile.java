package org.otobayes.format;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.fit.carry.Anchors;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.fit.carry.Snapshot;
import org.otobayes.math.Matrices;
import org.otobayes.model.Correlation;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Link;
import org.otobayes.prior.Priors;

/** Internal. {@code prior.json}: the posterior that a fit hands on, which needs no other file. */
public final class PriorFile {
  /** The file's name in a results folder. */
  public static final String NAME = "prior.json";

  /** The {@code formatVersion} that is written, and the newest that is read. */
  public static final int FORMAT_VERSION = 1;

  private static final String KIND = "prior";
  private static final MathContext DIGITS = new MathContext(10);

  /** Beyond this, the exponential of a value on a link's scale is of no use. */
  private static final double LARGEST_ON_LINK = 30;

  private PriorFile() {}

  /** The prior file that {@code source} means: itself, or the one in a results folder. */
  public static Path locate(Path source) {
    if (Files.isRegularFile(source)) {
      return source;
    }
    if (!Files.exists(source)) {
      throw InputException.at(
          source.toString(),
          "there is no such folder or file. Name an earlier fit's results folder, or its "
              + NAME
              + ".");
    }
    Path file = source.resolve(NAME);
    if (Files.isRegularFile(file) && !ResultsFolder.isResults(source)) {
      return file;
    }
    String kind = ResultsFolder.readFacts(source).kind();
    if (!Files.isRegularFile(file)) {
      throw InputException.at(
          source.toString(),
          List.of("fit", "series").contains(kind)
              ? "its " + NAME + " is missing. Restore it, or fit that analysis again."
              : "these results of \"otobayes "
                  + kind
                  + "\" have no posterior to carry over. Run \"otobayes fit\" on that analysis.");
    }
    return file;
  }

  /** Reads a prior file. */
  public static SavedPosterior read(Path file) {
    Document root = Document.read(file);
    if (!root.isMapping() || root.get("kind").filter(k -> k.text().equals(KIND)).isEmpty()) {
      throw InputException.at(
          file.toString(),
          "this is not a fit's "
              + NAME
              + ". Name that file or its results folder; declared priors go with --priors.");
    }
    return parse(root);
  }

  /** The posterior in a prior file's content. */
  public static SavedPosterior parse(Document root) {
    int version = root.require("formatVersion").integer(1, Integer.MAX_VALUE);
    if (version > FORMAT_VERSION) {
      throw root.error(
          "this prior is in format version %s, from a newer otobayes; this one knows versions up to %s. Upgrade otobayes."
              .formatted(version, FORMAT_VERSION));
    }
    List<Snapshot> snapshots = root.items("posteriors").stream().map(PriorFile::snapshot).toList();
    if (snapshots.isEmpty()) {
      throw damaged(root, "it holds no posterior");
    }
    return new SavedPosterior(
        root.require("converged").flag(), root.require("dataChecksum").text(), snapshots);
  }

  /** The content of a prior file. */
  public static Map<String, Object> toMap(SavedPosterior saved) {
    return map(
        "formatVersion", FORMAT_VERSION,
        "program", "otobayes",
        "programVersion", Program.version(),
        "kind", KIND,
        "converged", saved.converged(),
        "dataChecksum", saved.dataChecksum(),
        "posteriors", saved.snapshots().stream().map(PriorFile::toMap).toList());
  }

  private static Map<String, Object> toMap(Snapshot snapshot) {
    ModelSpec model = snapshot.model();
    AgeRange ages = requireNonNull(model.ages());
    return map(
        "ages",
        toMap(ages),
        "centralAges",
        toMap(snapshot.anchors().central()),
        "sampledAges",
        toMap(snapshot.anchors().sampled()),
        "oldestIsPlusGroup",
        snapshot.gathersOlder(),
        "measurements",
        model.measurements().stream()
            .map(m -> toMap(m, snapshot.largeValues().get(m.column())))
            .toList(),
        "lengthColumn",
        model.lengthColumn(),
        "correlation",
        word(model.correlation()),
        "studentDf",
        model.studentDf(),
        "readers",
        model.readers().stream().map(PriorFile::toMap).toList(),
        "parameters",
        parameters(snapshot.normal()),
        "timeOfYear",
        Double.isNaN(snapshot.timeOfYear()) ? null : snapshot.timeOfYear(),
        "effects",
        snapshot.effects().isEmpty()
            ? null
            : snapshot.effects().stream().map(set -> map("parameters", parameters(set))).toList());
  }

  private static Map<String, Object> toMap(AgeRange ages) {
    return map("min", ages.min(), "max", ages.max());
  }

  private static Map<String, Object> toMap(MeasurementSpec m, @Nullable Double large) {
    return map(
        "column", m.column(),
        "log", m.log(),
        "mean", toMap(requireNonNull(m.mean())),
        "sd", toMap(requireNonNull(m.sd())),
        "q95", large);
  }

  private static Map<String, Object> toMap(ReaderSpec r) {
    return map(
        "column", r.column(),
        "error", r.error(),
        "mean", toMap(requireNonNull(r.mean())),
        "sd", toMap(requireNonNull(r.sd())),
        "gross", r.gross(),
        "exactThrough", r.exactThrough(),
        "soften", r.soften() == 0 ? null : r.soften());
  }

  private static Map<String, Object> toMap(CurveSpec curve) {
    return map(
        "form",
        curve.form(),
        "sameAs",
        curve.sameAs(),
        "knots",
        curve.knots().isEmpty() ? null : curve.knots(),
        "cv",
        curve.cv() ? true : null,
        "from",
        curve.from(),
        "offset",
        curve.offset() == 0 ? null : curve.offset());
  }

  /** Each parameter lists its correlations with those before it. */
  private static List<Map<String, Object>> parameters(JointPrior normal) {
    List<Map<String, Object>> parameters = new ArrayList<>();
    double[] sd = new double[normal.parameters().size()];
    for (int i = 0; i < sd.length; i++) {
      List<Double> row = normal.covariance().get(i);
      sd[i] = Math.sqrt(row.get(i));
      List<Double> correlations = new ArrayList<>();
      for (int j = 0; j < i; j++) {
        double product = sd[i] * sd[j];
        correlations.add(product == 0 ? 0 : Math.rint(1e9 * row.get(j) / product) / 1e9);
      }
      parameters.add(
          map(
              "name", normal.parameters().get(i),
              "link", word(normal.links().get(i)),
              "mean", new BigDecimal(normal.mean().get(i), DIGITS).doubleValue(),
              "sd", new BigDecimal(sd[i], DIGITS).doubleValue(),
              "correlations", correlations));
    }
    return parameters;
  }

  private static Snapshot snapshot(Document node) {
    Map<String, Double> large = new LinkedHashMap<>();
    List<MeasurementSpec> measurements = new ArrayList<>();
    for (Document m : node.items("measurements")) {
      String column = m.require("column").text();
      m.get("q95").ifPresent(value -> large.put(column, value.number()));
      measurements.add(
          new MeasurementSpec(
              column,
              m.require("log").flag(),
              curve(m.require("mean")),
              curve(m.require("sd")),
              0));
    }
    ModelSpec model =
        new ModelSpec(
            range(node.require("ages")),
            null,
            measurements,
            optional(node, "lengthColumn", Document::text),
            constant(node.require("correlation"), Correlation.values()),
            optional(node, "studentDf", Document::positive),
            node.items("readers").stream().map(PriorFile::reader).toList(),
            Map.of(),
            Priors.DEFAULTS);
    JointPrior normal = normal(node);
    requireMatch(node, model, normal);
    Anchors anchors =
        new Anchors(range(node.require("centralAges")), range(node.require("sampledAges")));
    AgeRange ages = requireNonNull(model.ages());
    if (!ages.contains(anchors.central().min()) || !ages.contains(anchors.central().max())) {
      throw damaged(node, "its central ages are not among its ages");
    }
    List<JointPrior> effects = node.items("effects").stream().map(PriorFile::normal).toList();
    if (effects.stream().anyMatch(set -> set.parameters().isEmpty())) {
      throw damaged(node, "one of its sets of effects is empty");
    }
    return new Snapshot(
        model,
        normal,
        anchors,
        node.require("oldestIsPlusGroup").flag(),
        large,
        effects,
        node.get("timeOfYear").map(Document::number).orElse(Double.NaN));
  }

  private static ReaderSpec reader(Document r) {
    return new ReaderSpec(
        r.require("column").text(),
        r.require("error").text(),
        curve(r.require("mean")),
        curve(r.require("sd")),
        null,
        r.require("gross").flag(),
        optional(r, "exactThrough", PriorFile::age),
        r.get("soften").map(Document::positive).orElse(0.0));
  }

  private static CurveSpec curve(Document curve) {
    return new CurveSpec(
        curve.require("form").text(),
        optional(curve, "sameAs", Document::text),
        curve.items("knots").stream().map(PriorFile::age).toList(),
        curve.get("cv").map(Document::flag).orElse(false),
        optional(curve, "from", PriorFile::age),
        curve.get("offset").map(Document::number).orElse(0.0));
  }

  private static AgeRange range(Document node) {
    int min = age(node.require("min"));
    return new AgeRange(min, node.require("max").integer(min, Limits.OLDEST_AGE));
  }

  private static int age(Document node) {
    return node.integer(0, Limits.OLDEST_AGE);
  }

  private static JointPrior normal(Document node) {
    List<Document> items = node.items("parameters");
    if (items.size() > Limits.TIED_PARAMETERS) {
      throw damaged(node, "it has more than " + Limits.TIED_PARAMETERS + " parameters");
    }
    List<String> names = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Double> means = new ArrayList<>();
    double[] sd = new double[items.size()];
    double[][] covariance = new double[sd.length][sd.length];
    for (int i = 0; i < sd.length; i++) {
      Document item = items.get(i);
      names.add(item.require("name").text());
      links.add(constant(item.require("link"), Link.values()));
      means.add(item.require("mean").number());
      sd[i] = item.require("sd").number();
      List<Double> correlations = item.get("correlations").map(Document::numbers).orElse(List.of());
      if (sd[i] < 0
          || (links.get(i) != Link.IDENTITY && Math.abs(means.get(i)) > LARGEST_ON_LINK)
          || correlations.size() != i
          || correlations.stream().anyMatch(r -> Math.abs(r) > 1)) {
        throw damaged(item, "the figures for " + names.get(i) + " are impossible");
      }
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = sd[i] * sd[j] * (j == i ? 1 : correlations.get(j));
        covariance[j][i] = covariance[i][j];
      }
    }
    if (!Matrices.isFinite(covariance)) {
      throw damaged(node, "an SD is too large");
    }
    return new JointPrior(
        names,
        links,
        means,
        Arrays.stream(covariance).map(row -> Arrays.stream(row).boxed().toList()).toList(),
        "");
  }

  /** The parameters must be the model's, in order; only a rate fixed at 0 may be missing. */
  private static void requireMatch(Document node, ModelSpec model, JointPrior normal) {
    List<Slot> slots;
    try {
      slots = Structure.of(model).slots();
    } catch (InputException e) {
      throw damaged(node, "its model cannot be built (" + e.getMessage() + ")");
    }
    List<Slot> expected =
        slots.stream()
            .filter(s -> s.part() != Slot.Part.GROSS || normal.parameters().contains(s.name()))
            .toList();
    if (!expected.stream().map(Slot::name).toList().equals(normal.parameters())
        || !expected.stream().map(Slot::link).toList().equals(normal.links())) {
      throw damaged(node, "its parameters are not those of its curves");
    }
  }

  private static <T> @Nullable T optional(Document node, String key, Function<Document, T> read) {
    return node.get(key).map(read).orElse(null);
  }

  private static <E extends Enum<E>> E constant(Document node, E[] values) {
    List<String> words = Arrays.stream(values).map(PriorFile::word).toList();
    return values[words.indexOf(node.choice(words))];
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static InputException damaged(Document node, String how) {
    return node.error("the prior file is damaged: " + how + ". Restore it, or fit again.");
  }

  /** Keys and values in turn; a key whose value is null is left out. */
  private static Map<String, Object> map(@Nullable Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      Object value = pairs[i + 1];
      if (value != null) {
        map.put(String.valueOf(pairs[i]), value);
      }
    }
    return map;
  }
}
