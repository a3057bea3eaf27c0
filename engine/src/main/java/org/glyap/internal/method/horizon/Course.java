package org.glyap.internal.method.horizon;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.analysis.Annihilation;
import org.glyap.internal.analysis.Fact;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Length;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Trait;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.numeric.Starts;
import org.glyap.internal.numeric.Wide;
import org.glyap.internal.transform.Reweighted;

/**
 * A finite product, and what helps to sample it at any order.
 *
 * @param job on a model with steps
 */
public record Course(Job job, Length length) {
  /** The share of a list's draws that keep their own chances, so that no weight is large. */
  private static final double PLAIN_SHARE = 0.2;

  /** The covectors before the end that are kept; earlier steps use the last of them. */
  private static final int MOST_GUIDES = 64;

  /** The least part of a guide beside its greatest, so that no vector has length zero in it. */
  private static final double LEAST_WEIGHT = 1e-9;

  /** The directions on which the matrices of a list are tried, and the most multiplications. */
  private static final int DIRECTIONS = 8;

  private static final double MOST_WORK = 1e8;

  /** The dimension up to which formulas are probed for products that vanish. */
  private static final int LARGEST_PROBED = 32;

  private static final Fact<List<double[]>> GUIDES = new Fact<>();
  private static final Fact<Boolean> MAY_VANISH = new Fact<>();

  /** The sampling of so many steps at an order; none if a step has no such moment. */
  Optional<Tour.Setting> at(double tilt, long steps, int particles) {
    return (tilt == 0 ? Optional.of(job.model()) : tilted(tilt))
        .map(
            model ->
                new Tour.Setting(
                    model,
                    tilt,
                    job.start(),
                    length,
                    guides(),
                    steps,
                    particles,
                    job.settings().kernel()));
  }

  /** The same law, where the draws that carry the moment are made more often. */
  private Optional<Model> tilted(double q) {
    Model model = job.model();
    if (q < 0 && mayVanish()) {
      return Optional.empty();
    }
    Optional<GaussianImage> gaussian = Capability.GAUSSIAN.of(model);
    if (gaussian.isPresent()) {
      return gaussian.get().withLengthsTilted(q);
    }
    if (Capability.FORMULAS.isIn(model)) {
      boolean safe =
          q > 0
              ? model.traits().contains(Trait.BOUNDED)
              : model.traits().contains(Trait.UNIT_DETERMINANT);
      return !safe && job.facts().diverges(q)
          ? Optional.empty()
          : Optional.of(job.facts().features(q).forSampling());
    }
    return Optional.of(
        Capability.FINITE_SET
            .of(model)
            .<Model>map(
                set ->
                    new Reweighted(
                        set,
                        Dense.combine(
                            PLAIN_SHARE,
                            chances(set, 0),
                            1 - PLAIN_SHARE,
                            shares(chances(set, 0), logWeights(set, q)))))
            .or(() -> Capability.CHAIN.of(model).map(chain -> tilted(chain, q)))
            .orElse(model));
  }

  /** Ordinary paths vanish as often as short ones, and a negative order would neglect them. */
  private boolean mayVanish() {
    return job.facts()
        .once(
            MAY_VANISH,
            DoubleArrayList.wrap(job.start()),
            () ->
                Capability.CHOICE
                        .of(job.model())
                        .filter(
                            list ->
                                Annihilation.isPossible(
                                    list.matrices(),
                                    (from, to) -> list.weight(from, to) > 0,
                                    job.start()))
                        .isPresent()
                    || Capability.FORMULAS
                        .of(job.model())
                        .flatMap(any -> Capability.INDEPENDENT.of(job.model()))
                        .filter(
                            model ->
                                model.dimension() <= LARGEST_PROBED
                                    && Annihilation.isPossible(
                                        Samples.extremes(model), (from, to) -> true, job.start()))
                        .isPresent());
  }

  private Model tilted(Markov chain, double q) {
    double[] logWeights = logWeights(chain, q);
    double[][] rows = new double[logWeights.length][];
    Arrays.setAll(rows, from -> shares(chances(chain, from), logWeights));
    Wide[] alike = new Wide[rows.length];
    Arrays.fill(alike, Wide.ONE);
    return chain.tilted(rows, alike);
  }

  private static double[] chances(MatrixChoice list, int from) {
    return IntStream.range(0, list.matrices().count())
        .mapToDouble(to -> list.weight(from, to))
        .toArray();
  }

  private static double[] shares(double[] chances, double[] logWeights) {
    double[] logs = new double[chances.length];
    Arrays.setAll(logs, m -> Elementary.log2(chances[m]) + logWeights[m]);
    double total = Arrays.stream(logs).reduce(Double.NEGATIVE_INFINITY, Logs::sum);
    return Double.isFinite(total)
        ? Arrays.stream(logs).map(log -> Elementary.exp2(log - total)).toArray()
        : chances;
  }

  /** log₂ of the q-th power of each matrix's usual stretch, along one path from the start. */
  private double[] logWeights(MatrixChoice list, double q) {
    Matrices matrices = list.matrices();
    Length guide =
        new Length(guides().isEmpty() ? new double[0] : guides().get(guides().size() - 1), false);
    double[] logs = new double[matrices.count()];
    double[] x = job.start();
    double[] image = new double[x.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      job.clock().check();
      matrices.apply(random.nextInt(logs.length), x, image);
      x = Double.isFinite(Dense.normalise(image)) ? image.clone() : x;
      for (int m = 0; m < logs.length; m++) {
        matrices.apply(m, x, image);
        double size = Dense.normalise(image);
        // A matrix that kills a vector needs no help.
        logs[m] +=
            Double.isFinite(size)
                ? q * (size + Elementary.log2(guide.of(image) / guide.of(x))) / DIRECTIONS
                : 0;
      }
    }
    return logs;
  }

  /**
   * What each component is worth in the final length, at 0, 1, 2 and more steps before the end. For
   * a population these are reproductive values. None if an entry may be negative.
   */
  private List<double[]> guides() {
    return job.facts()
        .once(
            GUIDES,
            DoubleArrayList.wrap(length.weights()),
            () -> {
              Model model = job.model();
              int d = model.dimension();
              if (d == 1
                  || !model.traits().contains(Trait.NON_NEGATIVE)
                  || !Dense.isNonNegative(job.start())
                  || job.settings().complex()
                  || (double) MOST_GUIDES * d * d > MOST_WORK) {
                return List.of();
              }
              return meanMatrix(model).map(this::pulledBack).orElse(List.of());
            });
  }

  private List<double[]> pulledBack(double[] mean) {
    List<double[]> guides = new ArrayList<>();
    double[] covector =
        length.isEuclidean()
            ? Starts.generic(job.model().dimension(), 0, true)
            : length.weights().clone();
    while (guides.size() < MOST_GUIDES && Double.isFinite(Dense.normalise(covector))) {
      guides.add(Arrays.stream(covector).map(weight -> weight + LEAST_WEIGHT).toArray());
      covector = Dense.applyTransposed(mean, 0, guides.get(guides.size() - 1));
    }
    return guides;
  }

  /** Each matrix counts at size 1, so that no huge one sets the guide. */
  private static Optional<double[]> meanMatrix(Model model) {
    Optional<MatrixChoice> list = Capability.CHOICE.of(model);
    return list.map(MatrixChoice::matrices)
        .or(
            () ->
                Capability.INDEPENDENT.of(model).map(own -> Samples.matrices(own, 2 * DIRECTIONS)))
        .map(
            matrices -> {
              double[] mean = new double[model.dimension() * model.dimension()];
              for (int m = 0; m < matrices.count(); m++) {
                double[] matrix = matrices.get(m);
                Dense.normalise(matrix);
                mean = Dense.combine(1, mean, list.isPresent() ? list.get().first(m) : 1, matrix);
              }
              return mean;
            });
  }
}
