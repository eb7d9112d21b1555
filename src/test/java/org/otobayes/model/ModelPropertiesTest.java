package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.Matrices;
import org.otobayes.model.kernel.Kernel;

/** What must hold for any model, tried on models drawn at random. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class ModelPropertiesTest {
  @Property(tries = 200, seed = "1")
  void exactGradientsEqualFiniteDifferences(@ForAll long seed, @ForAll boolean posterior) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec, drawn.data, Kernel.scalar());
    Space space = posterior ? drawn.posterior(model) : model.likelihood();
    DifferentiableDensity density = space.density(false);
    double[] position = drawn.position(model, space);
    double[] gradient = new double[position.length];
    double value = density.evaluate(position, gradient);
    Assume.that(Double.isFinite(value));
    double step = 1e-6;
    for (int i = 0; i < position.length; i++) {
      double slope =
          (density.logDensity(moved(position, i, step))
                  - density.logDensity(moved(position, i, -step)))
              / (2 * step);
      assertThat(gradient[i])
          .as("coordinate %d of %s", i, drawn.spec)
          .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope)) + 1e-8 * Math.abs(value)));
    }
  }

  @Property(tries = 100, seed = "2")
  void theLikelihoodIsTheOneDefined(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec, drawn.data, Kernel.scalar());
    Point point = model.posterior().point(drawn.position(model, model.posterior()));
    double expected = new PlainLikelihood(model, point).total();
    Assume.that(Double.isFinite(expected));
    Assume.that(drawn.spec.measurements().stream().allMatch(m -> m.classWidth() == 0));
    assertThat(model.logLikelihood(point)).isCloseTo(expected, within(1e-8 * Math.abs(expected)));
  }

  @Property(tries = 60, seed = "3")
  void theVectorKernelEqualsTheScalarOne(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    // Auto chooses its weights by a search, which rounding can send another way.
    ModelSpec spec =
        drawn.spec.lengths() == Lengths.AUTO
            ? drawn.spec.withLengths(Lengths.CONDITIONAL)
            : drawn.spec;
    Model scalar = Model.of(spec, drawn.data, Kernel.scalar());
    Model vector = Model.of(spec, drawn.data, Kernel.best());
    double[] position = drawn.position(scalar, scalar.posterior());
    double[] expected = new double[position.length];
    double[] actual = new double[position.length];
    double value = scalar.posterior().density(false).evaluate(position, expected);
    Assume.that(Double.isFinite(value));
    double tolerance = 1e-11 * Math.abs(value);
    assertThat(vector.posterior().density(false).evaluate(position, actual))
        .isCloseTo(value, within(tolerance));
    assertThat(actual).containsExactly(expected, within(10 * tolerance));
  }

  @Property(tries = 60, seed = "4")
  void theFishSumToTheLikelihood(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec, drawn.data, Kernel.scalar());
    Point point = model.posterior().point(drawn.position(model, model.posterior()));
    double expected = model.logLikelihood(point);
    Assume.that(Double.isFinite(expected));
    FishRows rows = model.fishRows();
    FishRows.Evaluator evaluator = rows.evaluator();
    evaluator.moveTo(point);
    double sum =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> rows.count(row) * evaluator.logLikelihood(row))
            .sum();
    assertThat(sum).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
  }

  @Property(tries = 30, seed = "7")
  void aFishsCompositionsShareItsAgeProbabilities(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec.withLengths(Lengths.MIXTURE), drawn.data, Kernel.scalar());
    Point point = model.posterior().point(drawn.position(model, model.posterior()));
    Assume.that(Double.isFinite(model.logLikelihood(point)));
    FishRows rows = model.fishRows();
    FishRows.Evaluator evaluator = rows.evaluator();
    evaluator.moveTo(point);
    double[] ages = new double[model.ages().size()];
    for (int row = 0; row < rows.size(); row++) {
      double[] sum = new double[ages.length];
      double total = 0;
      for (int c = 0; c < model.compositions().size(); c++) {
        total += evaluator.probabilities(row, c, ages);
        Matrices.addScaled(1, ages, sum);
      }
      evaluator.evaluate(row, ages);
      assertThat(total).isCloseTo(1, within(1e-12));
      assertThat(sum).containsExactly(ages, within(1e-12));
    }
  }

  @Property(tries = 60, seed = "5")
  void aPointKeepsItsValuesThroughItsPosition(@ForAll long seed, @ForAll boolean posterior) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec, drawn.data, Kernel.scalar());
    Space space = posterior ? drawn.posterior(model) : model.likelihood();
    Point point = space.point(drawn.position(model, space));
    Point again = space.point(space.position(point));
    assertThat(again.theta()).containsExactly(point.theta(), within(1e-7));
    double[][] withinSex =
        IntStream.range(0, model.compositions().size())
            .mapToObj(point::proportions)
            .toArray(double[][]::new);
    assertThat(model.point(point.theta(), withinSex).share(0))
        .isCloseTo(point.share(0), within(1e-9));
    assertThat(again.proportions(0)).containsExactly(point.proportions(0), within(1e-9));
  }

  /** A wrong Jacobian would keep gradients right and quietly change the prior. */
  @Property(tries = 60, seed = "6")
  void theJacobianIsThatOfTheCoordinates(@ForAll long seed) {
    RandomModel drawn = new RandomModel(seed);
    Model model = Model.of(drawn.spec, drawn.data, Kernel.scalar());
    Space space = model.posterior();
    List<Parameter> parameters = model.parameters();
    int[] free =
        IntStream.range(0, parameters.size()).filter(k -> !parameters.get(k).isFixed()).toArray();
    Assume.that(free.length > 0);
    double[] first = drawn.position(model, space);
    double[] second = first.clone();
    System.arraycopy(drawn.position(model, space), 0, second, 0, free.length);
    double change =
        unexplained(model, space, free, second) - unexplained(model, space, free, first);
    Assume.that(Double.isFinite(change));
    assertThat(change).isCloseTo(0, within(1e-5));
  }

  /** The density of the coordinates less the prior and the numerical log Jacobian. */
  private static double unexplained(Model model, Space space, int[] free, double[] position) {
    double[][] jacobian = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      double[] above = space.point(moved(position, i, 1e-5)).theta();
      double[] below = space.point(moved(position, i, -1e-5)).theta();
      for (int j = 0; j < free.length; j++) {
        jacobian[i][j] = (above[free[j]] - below[free[j]]) / 2e-5;
      }
    }
    double determinant =
        new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
    Space.Decoder decoder = space.decoder();
    double[] theta = space.point(position).theta();
    double effects =
        model.shrunkenEffects().stream()
            .mapToDouble(
                block -> block.logPrior(theta, new double[theta.length], new double[block.size()]))
            .sum();
    return decoder.moveTo(position)
        - decoder.logPrior()
        - effects
        - Math.log(Math.abs(determinant));
  }

  private static double[] moved(double[] position, int i, double step) {
    double[] moved = position.clone();
    moved[i] += step;
    return moved;
  }
}
