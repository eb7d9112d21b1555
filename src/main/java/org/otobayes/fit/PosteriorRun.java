package org.otobayes.fit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.diagnostics.SamplerHealth;
import org.otobayes.diagnostics.Summary;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.Suggestions;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.mcmc.Chains;
import org.otobayes.mcmc.Progress;
import org.otobayes.mcmc.Sampler;
import org.otobayes.mcmc.Sampling;
import org.otobayes.mcmc.Target;
import org.otobayes.model.Model;
import org.otobayes.model.Space;
import org.otobayes.model.Variable;

/** One run of a sampler on a model: find the modes, warm up, and sample until the checks pass. */
final class PosteriorRun {
  /** With no run length given, chains grow to at most this many draws each. */
  private static final int LONGEST = 16_000;

  /** With more variables than this, summarising and saving the draws takes much of a run. */
  private static final int FEW_VARIABLES = 400;

  /** The target acceptances tried in turn while trajectories diverge, if the user has set none. */
  private static final double[] CAUTIOUS_TARGETS = {0.9, 0.95, 0.99, 0.998};

  /** A share of diverging trajectories that is more than bad luck. */
  private static final double COMMON = 0.01;

  /** The fewest draws made at a time, and the fewest on which a run is given up. */
  private static final int STAGE = 250;

  /** A {@linkplain Chains#spread spread} of the chains that calls for an early verdict. */
  private static final double FAR_APART = 1.5;

  /** The target for NUTS, which cuts steps where it must, and for HMC with no smooth curve. */
  private static final double BOLD_TARGET = 0.8;

  /** Beyond the draws themselves, summarising and saving them takes about as much memory again. */
  private static final int BYTES_A_VALUE = 20;

  /** Sets the bootstrap of the fish apart from the chains' random numbers. */
  private static final long FISH_STREAM = 0x46495348L;

  private final Model model;
  private final RunSettings settings;
  private final int threads;
  private final Sampler sampler;
  private final int length;
  private final long room;
  private final Launch launch;
  private final Space space;
  private final List<String> notes = new ArrayList<>();
  private int wanted;
  private long spentAdapting;
  private double lastRate = Double.POSITIVE_INFINITY;

  PosteriorRun(Model model, RunSettings settings, int threads) {
    this.model = model;
    this.settings = settings;
    this.threads = threads;
    this.sampler = sampler(settings, model);
    int dimension = model.posterior().dimension();
    this.length = requireNonNullElse(settings.draws(), usualDraws(dimension));
    this.room = mostDraws(dimension);
    this.launch = Launch.of(model, settings.seed(), threads);
    this.space = launch.space();
    notes.addAll(launch.notes());
  }

  Posterior run(Progress progress) {
    wanted = length;
    progress.expect((long) settings.chains() * wanted);
    Sampling sampling =
        Sampling.of(target(), launch.start())
            .sampler(sampler)
            .chains(settings.chains())
            .seed(settings.seed())
            .threads(threads)
            .progress(progress);
    Integer warmup = settings.warmup();
    Chains chains = (warmup == null ? sampling : sampling.warmup(warmup)).warmUp();
    RunLength plan = new RunLength((int) Math.min(room, LONGEST));
    boolean open = settings.draws() == null;
    boolean looked = !open;
    while (true) {
      sampleStage(chains);
      int made = chains.iterations();
      boolean early = made < wanted;
      if (early && (looked || made < STAGE || !RunLength.isCostly(work(chains)))) {
        continue;
      }
      looked = true;
      if (early && chains.spread() < FAR_APART) {
        continue;
      }
      Draws draws = draws(chains);
      List<Summary> summaries = Summary.of(draws, draws.variables(), threads);
      Verdict verdict = Verdict.of(draws, summaries, maxDepth());
      if (early && !verdict.chainsDisagree()) {
        continue;
      }
      if (!open || !(early || verdict.onlyNeedsMoreDraws())) {
        return finish(chains, draws, summaries, verdict);
      }
      Optional<String> reason = plan.reasonToStop(verdict, made, work(chains));
      if (reason.isPresent()) {
        notes.add("Sampling stopped at " + made + " draws a chain, because " + reason.get() + ".");
        return finish(chains, draws, summaries, verdict);
      }
      wanted = Math.max(wanted, plan.next(verdict, made));
      progress.expect((long) settings.chains() * wanted);
    }
  }

  /** What the draws in hand have cost. */
  private double work(Chains chains) {
    return (double) (chains.evaluations() - spentAdapting) * space.work();
  }

  private Posterior finish(Chains chains, Draws draws, List<Summary> summaries, Verdict verdict) {
    if (chains.iterations() > length) {
      notes.add(
          "Each chain was lengthened from " + length + " to " + chains.iterations() + " draws.");
    }
    if (chains.sampler().targetAccept() != sampler.targetAccept()) {
      notes.add(
          "Some trajectories diverged, so the chains were run again with shorter steps (target"
              + " acceptance "
              + chains.sampler().targetAccept()
              + ").");
    }
    if (draws.variables().size() < model.variables().size()) {
      notes.add(
          "In some draws the length curve does not level off, so the von Bertalanffy parameters"
              + " have no posterior. A prior that keeps the curve's shape above 0 would give one.");
    }
    RunSettings used =
        new RunSettings(
            settings.method(),
            settings.gradient(),
            settings.chains(),
            chains.warmupIterations(),
            chains.iterations(),
            chains.sampler().targetAccept(),
            sampler instanceof Sampler.Nuts ? maxDepth() : null,
            settings.seed());
    return new Posterior(draws, summaries, verdict, used, chains.gradients(), notes);
  }

  /**
   * Draws a stage at a time, so that a divergence wastes few. After one it adapts again with
   * shorter steps, unless the last time that was tried it left divergences both common and no
   * fewer.
   */
  private void sampleStage(Chains chains) {
    if (chains.iterations() == 0) {
      spentAdapting = chains.evaluations();
    }
    chains.sample(Math.min(wanted - chains.iterations(), Math.max(STAGE, wanted / 4)));
    double rate = (double) chains.divergences() / chains.count() / chains.iterations();
    if (rate > 0 && settings.targetAccept() == null && rate < Math.max(COMMON, lastRate)) {
      lastRate = rate;
      Arrays.stream(CAUTIOUS_TARGETS)
          .filter(target -> target > chains.sampler().targetAccept())
          .findFirst()
          .ifPresent(
              target -> {
                chains.readapt(target);
                // Shorter steps mix differently, so any lengthening is decided afresh.
                wanted = length;
              });
    }
  }

  /**
   * Where draws are cheap, starting and warming up take most of a run, so it makes twice as many.
   */
  private int usualDraws(int dimension) {
    boolean cheap =
        !model.hasSmoothCurves()
            && !(sampler instanceof Sampler.Metropolis)
            && settings.gradient().equals("exact")
            && model.variables().size() <= FEW_VARIABLES;
    return (cheap ? 2 : 1) * sampler.defaultDraws(dimension);
  }

  /** The most draws that each chain has room for, which must be at least {@code length}. */
  private long mostDraws(int dimension) {
    if (settings.chains() < 1 || settings.chains() > Limits.CHAINS) {
      throw new InputException(
          settings.chains()
              + " chains cannot be run. Ask for 1 to "
              + Limits.CHAINS
              + "; 4 is usual.");
    }
    long values = Math.min(Limits.DRAWN_VALUES, Runtime.getRuntime().maxMemory() / BYTES_A_VALUE);
    long most = values / settings.chains() / (model.variables().size() + dimension + 10);
    if (length < 1 || length > most) {
      throw new InputException(
          length
              + " draws in each of "
              + settings.chains()
              + " chains cannot be kept. With "
              + model.variables().size()
              + " variables and this much memory, the limit is "
              + most
              + ". Ask for 1 to "
              + most
              + " with --draws.");
    }
    return most;
  }

  private Target target() {
    boolean spareCores = threads > settings.chains();
    return switch (settings.gradient()) {
      case "exact" -> Target.exact(() -> space.density(spareCores));
      case "finite-difference" -> Target.finiteDifference(() -> space.density(spareCores));
      default ->
          throw unknown("kind of gradient", settings.gradient(), "exact", "finite-difference");
    };
  }

  /**
   * The chains' positions as variables. Von Bertalanffy parameters that some draw lacks are left
   * out.
   */
  private Draws draws(Chains chains) {
    List<Variable> variables = model.variables();
    Draws sampled = chains.samplerColumns();
    int lp = sampled.indexOf("lp__");
    double[][] columns = new double[2 + variables.size()][sampled.size()];
    Parallel.run(
        chains.count(),
        threads,
        chain -> {
          Space.Decoder decoder = space.decoder();
          UniformRandomProvider random =
              Streams.of(Streams.derive(settings.seed(), FISH_STREAM), chain);
          double[] values = new double[variables.size()];
          for (int iteration = 0; iteration < chains.iterations(); iteration++) {
            int draw = chain * chains.iterations() + iteration;
            columns[0][draw] =
                sampled.value(lp, draw) - decoder.moveTo(chains.position(chain, iteration));
            decoder.draw(random, values);
            columns[1][draw] = decoder.logPrior();
            scatter(values, columns, draw);
          }
        });
    List<String> names = new ArrayList<>(List.of("loglik__", "lprior__"));
    List<double[]> kept = new ArrayList<>(List.of(columns[0], columns[1]));
    for (int v = 0; v < variables.size(); v++) {
      if (variables.get(v).kind() != Variable.Kind.GROWTH || Matrices.isFinite(columns[2 + v])) {
        names.add(variables.get(v).name());
        kept.add(columns[2 + v]);
      }
    }
    return sampled.with(Draws.wrap(names, chains.count(), kept.toArray(double[][]::new)));
  }

  private static void scatter(double[] values, double[][] columns, int draw) {
    for (int v = 0; v < values.length; v++) {
      columns[2 + v][draw] = values[v];
    }
  }

  private int maxDepth() {
    return sampler instanceof Sampler.Nuts nuts ? nuts.maxDepth() : SamplerHealth.DEFAULT_MAX_DEPTH;
  }

  private static Sampler sampler(RunSettings settings, Model model) {
    Sampler.Nuts nuts = Sampler.Nuts.DEFAULTS;
    Sampler sampler =
        switch (settings.method()) {
          case "nuts" ->
              nuts.withMaxDepth(requireNonNullElse(settings.maxDepth(), nuts.maxDepth()));
          case "hmc" -> Sampler.Hmc.DEFAULTS;
          case "metropolis" -> Sampler.Metropolis.DEFAULTS;
          default -> throw unknown("sampler", settings.method(), "nuts", "hmc", "metropolis");
        };
    boolean bold =
        sampler instanceof Sampler.Nuts
            || (sampler instanceof Sampler.Hmc && !model.hasSmoothCurves());
    return sampler.withTargetAccept(
        requireNonNullElse(settings.targetAccept(), bold ? BOLD_TARGET : sampler.targetAccept()));
  }

  private static InputException unknown(String what, String typed, String... choices) {
    return new InputException(
        "\"" + typed + "\" is not a " + what + ". " + Suggestions.remedy(typed, List.of(choices)));
  }
}
