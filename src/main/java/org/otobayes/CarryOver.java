package org.otobayes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.error.InputException;
import org.otobayes.fit.carry.Drift;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.fit.carry.Snapshot;
import org.otobayes.fit.carry.Transfer;
import org.otobayes.format.Checksums;
import org.otobayes.format.PriorFile;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.internal.analysis.EmptyColumns;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Density;
import org.otobayes.prior.Family;
import org.otobayes.prior.Interval;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;
import org.otobayes.results.internal.Carried;

/**
 * An earlier fit's posterior, on its way to being the prior of a later one. It is immutable.
 *
 * <pre>{@code
 * CarryOver.from(Path.of("results/2024"))
 *     .withDrift(new Drift(0.03))
 *     .into(Analysis.read(Path.of("2025.yaml")).load())
 *     .fit()
 *     .save(Path.of("results/2025"));
 * }</pre>
 */
public final class CarryOver {
  private final Path file;
  private final String checksum;
  private final SavedPosterior saved;
  private final Drift drift;

  private CarryOver(Path file, String checksum, SavedPosterior saved, Drift drift) {
    this.file = file;
    this.checksum = checksum;
    this.saved = saved;
    this.drift = drift;
  }

  /** The posterior in a results folder or a prior file, with the default drift. */
  public static CarryOver from(Path source) {
    Path file = PriorFile.locate(source);
    return new CarryOver(file, Checksums.sha256(file), PriorFile.read(file), Drift.DEFAULT);
  }

  /** This posterior with another drift. */
  public CarryOver withDrift(Drift replacement) {
    return new CarryOver(file, checksum, saved, replacement);
  }

  /**
   * An analysis with this as the prior of whatever it does not declare.
   *
   * @throws InputException if the two cannot be reconciled
   */
  public Otobayes into(Loaded analysis) {
    Loaded loaded = EmptyColumns.drop(analysis);
    SavedPosterior widened = saved.widened(drift);
    Transfer transfer = Transfer.of(widened, drift, file.toString(), loaded.model(), loaded.data());
    List<String> notes = new ArrayList<>();
    notes.add(
        "The prior is carried over from %s, with a drift of %s.".formatted(file, drift.text()));
    notes.addAll(transfer.notes());
    List<String> warnings = new ArrayList<>(transfer.warnings());
    if (!saved.converged()) {
      warnings.add(
          "The prior in "
              + file
              + " comes, directly or through others, from a fit that did NOT CONVERGE, so this fit"
              + " cannot be trusted either, whatever its own checks say. Mend that fit, and run"
              + " those after it again.");
    }
    if (saved.dataChecksum().equals(loaded.dataChecksum())) {
      warnings.add(
          "The prior in "
              + file
              + " was fitted to these same fish, so they count twice and the intervals are too"
              + " narrow. Carry it into other data.");
    }
    Map<String, String> checksums = new LinkedHashMap<>(loaded.checksums());
    checksums.put(file.normalize().toString(), checksum);
    Loaded carried =
        new Loaded(
            loaded.analysis(),
            transfer.model(),
            loaded.data(),
            checksums,
            loaded.summaries(),
            Stream.concat(loaded.notes().stream(), notes.stream()).toList(),
            loaded.findings(),
            loaded.frame());
    List<Note> said = new ArrayList<>(Kind.CARRY_OVER.notes(notes));
    said.addAll(Kind.CARRY_OVERRIDDEN.notes(transfer.overridden()));
    said.addAll(Kind.CARRY_OVER.warnings(warnings));
    return Otobayes.of(carried, new Carried(widened, facts(), said));
  }

  /**
   * Declarations that this posterior has already absorbed, made to give way to it. Fixed values and
   * bounds stay, and so do the priors of parameters that it does not have.
   */
  Priors absorbing(Priors declared) {
    List<PriorRule> rules = new ArrayList<>();
    for (Snapshot snapshot : saved.snapshots()) {
      for (String name : snapshot.normal().parameters()) {
        declared.ruleFor(name).ifPresent(rule -> yielding(name, rule).ifPresent(rules::add));
      }
    }
    rules.addAll(declared.rules());
    return new Priors(rules, declared.dirichlet(), declared.lkj(), declared.carried());
  }

  private static Optional<PriorRule> yielding(String name, PriorRule rule) {
    Prior prior = rule.prior();
    QuantityId id = QuantityId.parse(name);
    boolean smoothPart = id.isDeparture() || id.role().equals(QuantityId.SPREAD);
    if (prior == null || prior.family() == Family.FIXED || smoothPart) {
      return Optional.empty();
    }
    Interval bounds = new Interval(rule.lower(), rule.upper());
    Interval kept =
        prior.family() == Family.UNIFORM ? bounds.intersect(Density.of(prior).support()) : bounds;
    return Optional.of(
        new PriorRule(name, null, kept.lower(), kept.upper(), null, rule.origin(), true));
  }

  /** What identifies this prior, wherever its file is kept. */
  String fingerprint() {
    return checksum + " " + drift.text();
  }

  private Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("source", file.toAbsolutePath().normalize().toString());
    facts.put("drift", drift.cv());
    facts.put("checksum", checksum);
    facts.put("converged", saved.converged());
    return facts;
  }
}
