package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.sampling.ListSampler;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.diagnostics.Summary;
import org.otobayes.error.Limits;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Model;

/**
 * Whether weighing every otolith pays under the default fit: unicornfish, with 100 ages kept.
 *
 * <p>Arguments, each optional: the path of unicornfish.csv, and the masks (default 20).
 */
public final class OtolithWeights {
  private static final int KEPT = 100;

  private record Score(double squares, int covered, int common, boolean converged) {}

  private OtolithWeights() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Path file = Path.of(args.length > 0 ? args[0] : "../shared/data/stocks/unicornfish.csv");
    int masks = args.length > 1 ? Integer.parseInt(args[1]) : 20;
    System.out.println("| Measurements | Error | Coverage | Converged |");
    System.out.println("| --- | ---: | ---: | ---: |");
    for (List<String> measures : List.of(List.of("length"), List.of("length", "log:otolith_mg"))) {
      AnalysisRequest request = AnalysisRequest.of(file).age("age");
      measures.forEach(request::measure);
      Loaded loaded = request.analysis().load();
      List<Score> scores = Parallel.map(masks, Parallel.cores(), mask -> score(loaded, mask));
      System.out.printf(
          Locale.ROOT,
          "| %s | %.4f | %.0f%% | %d of %d |%n",
          String.join(", ", measures),
          Math.sqrt(scores.stream().mapToDouble(Score::squares).sum() / masks),
          100.0
              * scores.stream().mapToInt(Score::covered).sum()
              / scores.stream().mapToInt(Score::common).sum(),
          scores.stream().filter(Score::converged).count(),
          masks);
    }
  }

  private static Score score(Loaded loaded, int mask) {
    List<Fish> fish = new ArrayList<>(loaded.data().samples().get(0).fish());
    fish.removeIf(one -> one.readings().isEmpty());
    int[] ages = fish.stream().mapToInt(one -> one.readings().get(0).age()).toArray();
    ListSampler.shuffle(Streams.of(1, mask), fish);
    for (int i = KEPT; i < fish.size(); i++) {
      fish.set(i, fish.get(i).withReadings(List.of()));
    }
    Sample masked = new Sample("masked", Design.RANDOM, "", fish);
    Model model =
        Model.of(
            loaded.model(),
            new FishData(loaded.data().measurements(), loaded.data().readers(), List.of(masked)));
    Posterior posterior = Posterior.sample(model, RunSettings.DEFAULTS, 1, Progress.NONE);
    double[] truth = new double[Limits.OLDEST_AGE + 1];
    for (int age : ages) {
      truth[age] += 1.0 / ages.length;
    }
    double squares = 0;
    int covered = 0;
    int common = 0;
    for (int age = 0; age < truth.length; age++) {
      Summary p = model.ages().contains(age) ? posterior.summary("p[" + age + "]") : null;
      squares += Math.pow((p == null ? 0 : p.mean()) - truth[age], 2);
      if (truth[age] >= Accuracy.COMMON) {
        common++;
        covered += p != null && p.q5() <= truth[age] && truth[age] <= p.q95() ? 1 : 0;
      }
    }
    return new Score(squares, covered, common, posterior.verdict().passed());
  }
}
