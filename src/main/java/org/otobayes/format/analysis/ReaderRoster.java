package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.analysis.SampleColumns.AgeColumn;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/**
 * Everyone who read an age: the entries of the analysis in their order, then the readers that only
 * an ID names, in the order of the IDs. A reading with no ID beside it goes to a reader named after
 * its column.
 */
final class ReaderRoster {
  private final Analysis analysis;
  private final Map<String, ReaderSpec> entries = new LinkedHashMap<>();

  /** For each reader that an ID names, the first template in whose column the ID was seen. */
  private final Map<String, ReaderSpec> templateOf = new LinkedHashMap<>();

  /** For each template, the readers of its column. */
  private final Map<String, Set<String>> members = new HashMap<>();

  private final Set<String> withUnnamedReadings = new LinkedHashSet<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<ReaderSpec> readers;

  ReaderRoster(Analysis analysis, List<SampleColumns> samples) {
    this.analysis = analysis;
    analysis.model().readers().forEach(entry -> entries.put(entry.column(), entry));
    Map<String, ReaderSpec> byId = new TreeMap<>(Cells.ORDER);
    for (ReaderSpec entry : entries.values()) {
      for (SampleColumns sample : samples) {
        sample.ageColumns.stream()
            .filter(column -> column.entry().equals(entry) && column.ids() != SampleColumns.ABSENT)
            .forEach(column -> collect(sample, column, byId));
      }
    }
    byId.forEach((id, template) -> templateOf.putIfAbsent(ReaderIds.nameOf(id), template));
    List<ReaderSpec> all = new ArrayList<>();
    for (ReaderSpec entry : entries.values()) {
      if (!isTemplate(entry.column()) || withUnnamedReadings.contains(entry.column())) {
        all.add(completed(entry));
      }
    }
    templateOf.forEach(
        (name, template) -> {
          if (!entries.containsKey(name)) {
            all.add(inherited(name, template, template, Set.of()));
          }
        });
    all.forEach(reader -> positions.put(reader.column(), positions.size()));
    readers = all;
    checkNames();
  }

  private void collect(SampleColumns sample, AgeColumn column, Map<String, ReaderSpec> byId) {
    Set<String> used = new HashSet<>();
    Set<String> unused = new HashSet<>();
    for (int row = 0; row < sample.table.rows(); row++) {
      boolean read = sample.kept.get(row) && !sample.table.isMissing(row, column.ages());
      if (!sample.table.isMissing(row, column.ids())) {
        (read ? used : unused).add(sample.table.text(row, column.ids()));
      } else if (read) {
        withUnnamedReadings.add(column.entry().column());
      }
      if (used.size() > Limits.READERS) {
        throw sample.table.error(
            row,
            column.ids(),
            "the column names more than "
                + Limits.READERS
                + " readers, which is the limit. Check that it holds the readers' IDs.");
      }
    }
    // A reader whom the analysis names stays in it through a year in which they read nothing.
    unused.stream().filter(id -> isMentioned(ReaderIds.nameOf(id))).forEach(used::add);
    used.forEach(id -> byId.putIfAbsent(Cells.canonical(id), column.entry()));
    members
        .computeIfAbsent(column.entry().column(), template -> new HashSet<>())
        .addAll(used.stream().map(ReaderIds::nameOf).toList());
  }

  private boolean isMentioned(String name) {
    return entries.containsKey(name)
        || analysis.model().priors().rules().stream().anyMatch(rule -> concerns(rule, name))
        || entries.values().stream()
            .flatMap(entry -> Stream.of(entry.mean(), entry.sd()))
            .anyMatch(curve -> curve != null && name.equals(curve.sameAs()));
  }

  private void checkNames() {
    if (readers.size() > Limits.READERS) {
      throw InputException.at(
          analysis.source(),
          "there are %s readers, and the limit is %s. Give those with few readings one ID."
              .formatted(readers.size(), Limits.READERS));
    }
    for (String name : templateOf.keySet()) {
      if (isTemplate(name)
          || analysis.model().measurements().stream().anyMatch(m -> m.column().equals(name))) {
        throw InputException.at(
            analysis.source(),
            "\"" + name + "\" is both a reader's ID and a column. Rename one of them.");
      }
    }
  }

  private boolean isTemplate(@Nullable String name) {
    return name != null && analysis.readerIds().columns().containsKey(name);
  }

  private ReaderSpec completed(ReaderSpec entry) {
    ReaderSpec template = isTemplate(entry.column()) ? entry : templateOf.get(entry.column());
    Set<String> stated = analysis.readerIds().statedKeys().get(entry.column());
    if (template != null && stated != null) {
      return inherited(entry.column(), entry, template, stated);
    }
    return entry;
  }

  private ReaderSpec inherited(
      String name, ReaderSpec entry, ReaderSpec template, Set<String> stated) {
    ReaderSpec family = stated.contains("error") || stated.contains("file") ? entry : template;
    if (!SharedCurves.hasCurves(family)) {
      return new ReaderSpec(name, family.error(), null, null, family.matrix(), false, null, 0);
    }
    boolean ownCurve = !isTemplate(name);
    return new ReaderSpec(
        name,
        family.error(),
        ownCurve && stated.contains("mean")
            ? entry.mean()
            : curve(name, template, ReaderSpec::mean),
        ownCurve && stated.contains("sd") ? entry.sd() : curve(name, template, ReaderSpec::sd),
        null,
        (stated.contains("gross") ? entry : template).gross(),
        (stated.contains("exactThrough") ? entry : template).exactThrough(),
        family.soften());
  }

  /** A template whose curve is the same as another template's takes that one's form. */
  private @Nullable CurveSpec curve(
      String name, ReaderSpec template, Function<ReaderSpec, @Nullable CurveSpec> part) {
    CurveSpec curve = part.apply(template);
    for (int step = 0; curve != null && isTemplate(curve.sameAs()); step++) {
      if (step > entries.size()) {
        throw blame(template.column(), "sameAs leads back to itself. Give one curve a form.");
      }
      curve = part.apply(Objects.requireNonNull(entries.get(curve.sameAs())));
    }
    return curve != null && name.equals(curve.sameAs()) ? null : curve;
  }

  private InputException blame(String column, String problemAndRemedy) {
    return InputException.at(analysis.source() + ", reader \"" + column + "\"", problemAndRemedy);
  }

  /** Whether this entry is for a reader whom an ID names, and so needs no column. */
  boolean isNamedById(String name) {
    return templateOf.containsKey(name);
  }

  /** The column that holds a reader's ages; the first, if there are several. */
  String columnOf(String name) {
    ReaderSpec template = templateOf.get(name);
    return template == null ? name : template.column();
  }

  /** The names that IDs gave. */
  Set<String> idNames() {
    return templateOf.keySet();
  }

  /** The templates that have readings with no ID beside them. */
  Set<String> withUnnamedReadings() {
    return withUnnamedReadings;
  }

  int position(String name) {
    return Objects.requireNonNull(positions.get(name), name);
  }

  /** The readers, with every shared curve pointing at its owner. */
  List<ReaderSpec> readers() {
    return SharedCurves.ofReaders(
        readers.stream().map(r -> r.withCurves(pointed(r.mean()), pointed(r.sd()))).toList(),
        this::blame);
  }

  /** A curve shared with a template is shared with the first of that template's readers. */
  private @Nullable CurveSpec pointed(@Nullable CurveSpec curve) {
    if (curve == null || !isTemplate(curve.sameAs()) || positions.containsKey(curve.sameAs())) {
      return curve;
    }
    return membersOf(curve.sameAs()).findFirst().map(CurveSpec::sharedWith).orElse(null);
  }

  private Stream<String> membersOf(@Nullable String template) {
    Set<String> named = members.getOrDefault(template, Set.of());
    return readers.stream()
        .map(ReaderSpec::column)
        .filter(name -> named.contains(name) || name.equals(template));
  }

  /** The priors, with each that names a template repeated for the readers made from it. */
  Priors priors(List<ReaderSpec> resolved) {
    Priors declared = analysis.model().priors();
    Set<PriorRule> rules = new LinkedHashSet<>();
    for (PriorRule rule : declared.rules()) {
      String template =
          analysis.readerIds().columns().keySet().stream()
              .filter(column -> concerns(rule, column))
              .findFirst()
              .orElse(null);
      if (template == null) {
        rules.add(rule);
        continue;
      }
      String rest = rule.pattern().substring(template.length());
      for (String owner : owners(template, rest.startsWith(".mean"), resolved)) {
        List<PriorRule> own = declared.rules().stream().filter(r -> concerns(r, owner)).toList();
        if (owner.equals(template)) {
          rules.add(rule);
        } else if (own.stream().noneMatch(r -> r.matches(owner + rest))) {
          rules.addAll(own);
          rules.add(rule.withPattern(owner + rest));
        }
      }
    }
    return new Priors(List.copyOf(rules), declared.dirichlet(), declared.lkj(), declared.carried());
  }

  /**
   * The readers who hold the parameters of the curves that this template's readers took from it.
   */
  private List<String> owners(String template, boolean ofMean, List<ReaderSpec> resolved) {
    Function<ReaderSpec, @Nullable CurveSpec> part = ofMean ? ReaderSpec::mean : ReaderSpec::sd;
    ReaderSpec entry = Objects.requireNonNull(entries.get(template));
    List<String> owners = new ArrayList<>();
    for (String name : membersOf(template).toList()) {
      ReaderSpec reader = resolved.get(position(name));
      CurveSpec curve = part.apply(reader);
      if (SharedCurves.hasCurves(reader)
          && Objects.equals(part.apply(readers.get(position(name))), curve(name, entry, part))) {
        owners.add(curve != null && curve.sameAs() != null ? curve.sameAs() : name);
      }
    }
    return owners.stream().distinct().toList();
  }

  private static boolean concerns(PriorRule rule, String reader) {
    return rule.pattern().startsWith(reader + ".");
  }
}
