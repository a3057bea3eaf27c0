package org.glyap.internal.sampled.finite;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.glyap.internal.facts.Annihilation;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Reweighted;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.sampled.moments.guided.Guide;
import org.glyap.internal.sampled.moments.guided.Guides;
import org.jspecify.annotations.Nullable;

/**
 * A finite product, which makes the {@link Proposal} that samples it at any order.
 *
 * @param job a job whose model takes discrete steps
 * @param roughness of an equation whose lengths matter between its steps; otherwise null
 */
public record FiniteProduct(
    Job job, VectorLength length, Bridge.@Nullable Roughness roughness, Guides guides) {
  /** The share of a list's draws that keep their own chances, so that no weight is large. */
  private static final double PLAIN_SHARE = 0.2;

  /**
   * This share of the rest is spread evenly, since a rare matrix may matter only in some
   * directions.
   */
  private static final double EVEN_SHARE = 0.05;

  /** The number of directions on which the matrices of a list are tried. */
  private static final int DIRECTIONS = 8;

  /** The dimension up to which formulas are probed for products that vanish. */
  private static final int LARGEST_PROBED = 32;

  private static final Fact<List<double[]>> COVECTORS = new Fact<>();

  private static final Fact<Boolean> MAY_VANISH = new Fact<>();

  public FiniteProduct(Job job, VectorLength length) {
    this(job, length, null, new Guides(job.settings().seed()));
  }

  /** Returns this product with another job's clock or tolerance. */
  public FiniteProduct during(Job turn) {
    return new FiniteProduct(turn, length, roughness, guides);
  }

  /** Returns this product as the steps of an equation, whose lengths matter between them too. */
  public FiniteProduct bridged(Bridge.Roughness between) {
    return new FiniteProduct(job, length, between, guides);
  }

  /** Returns how to sample the steps at an order; none if a step has no such moment. */
  Optional<Proposal> at(double tilt, long steps, int particles) {
    return at(tilt, Rivals.Choice.NONE, steps, particles);
  }

  /** Returns how to sample the steps at an order, and for some blocks besides. */
  Optional<Proposal> at(double tilt, Rivals.Choice rivals, long steps, int particles) {
    KernelChoice kernel = job.settings().kernel();
    List<Strand> strands = rivals.strands();
    Optional<Model> drawn =
        tilt == 0 && (strands.isEmpty() || !Capability.CHOICE.isIn(job.model()))
            ? Optional.of(job.model())
            : tilted(tilt, strands);
    // With several components or regimes the present length may mislead, unless the model is built
    // in.
    boolean mixed =
        !strands.isEmpty()
            || (tilt != 0 && job.model().rows() > 1 && !Trait.REGULAR.isIn(job.model()));
    return drawn
        .map(model -> rivals.guided() ? guide(model, tilt) : Guide.none(model))
        .map(
            guide ->
                new Proposal(
                    guide,
                    tilt,
                    job.start(),
                    length,
                    covectors(),
                    mixed,
                    strands,
                    roughness,
                    steps,
                    particles,
                    kernel));
  }

  /** Whether paths at an order draw the rare parts of the law more often, by their share of it. */
  boolean favoursRareDraws(double q) {
    return Capability.CHOICE.isIn(job.model())
        || job.facts().features(q).forSampling() != job.model();
  }

  /** The built-in Gaussian ensembles have an exact tilt of their own. */
  private Guide guide(Model model, double tilt) {
    if (tilt == 0 || Capability.GAUSSIAN.isIn(job.model())) {
      return Guide.none(model);
    }
    return guides.forFiniteProduct(job.with(model), tilt);
  }

  /** Returns the model with importance sampling for order q; none if it has no such moment. */
  private Optional<Model> tilted(double q, List<Strand> strands) {
    Model model = job.model();
    // Ordinary paths vanish as often as short ones, and a negative order would neglect them.
    if (q < 0 && job.facts().once(MAY_VANISH, DoubleArrayList.wrap(job.start()), this::mayVanish)) {
      return Optional.empty();
    }
    Optional<GaussianImage> gaussian = Capability.GAUSSIAN.of(model);
    if (gaussian.isPresent()) {
      return gaussian.get().withLengthsTilted(q);
    }
    if (Capability.FORMULAS.isIn(model)) {
      boolean safe = q > 0 ? Trait.BOUNDED.isIn(model) : Trait.UNIT_DETERMINANT.isIn(model);
      return !safe && job.facts().diverges(q)
          ? Optional.empty()
          : Optional.of(job.facts().features(q).forSampling());
    }
    Optional<FiniteSet> set = Capability.FINITE_SET.of(model);
    if (set.isPresent()) {
      double[] plain = chances(set.get(), 0);
      double[] shares = meanShares(plain, logWeights(set.get(), q, strands));
      return Optional.of(
          Reweighted.of(set.get(), Dense.combine(PLAIN_SHARE, plain, 1 - PLAIN_SHARE, shares)));
    }
    return Optional.of(
        Capability.CHAIN.of(model).map(chain -> tilted(chain, q, strands)).orElse(model));
  }

  /** Whether some product may send the start vector to zero. */
  private boolean mayVanish() {
    MatrixChoice list = Capability.CHOICE.of(job.model()).orElse(null);
    if (list != null
        && Annihilation.isPossible(
            list.matrices(), (from, to) -> list.weight(from, to) > 0, job.start())) {
      return true;
    }
    MatrixModel model = Capability.INDEPENDENT.of(job.model()).orElse(null);
    return model != null
        && Capability.FORMULAS.isIn(job.model())
        && model.dimension() <= LARGEST_PROBED
        && Annihilation.isPossible(Samples.extremes(model), (from, to) -> true, job.start());
  }

  private Model tilted(Markov chain, double q, List<Strand> strands) {
    List<double[]> logWeights = logWeights(chain, q, strands);
    double[][] rows = new double[chain.matrices().count()][];
    Arrays.setAll(rows, from -> meanShares(chances(chain, from), logWeights));
    Wide[] alike = new Wide[rows.length];
    Arrays.fill(alike, Wide.ONE);
    return chain.tilted(rows, alike);
  }

  private static double[] chances(MatrixChoice list, int from) {
    return Dense.tabulate(list.matrices().count(), to -> list.weight(from, to));
  }

  private static double[] meanShares(double[] chances, List<double[]> logWeights) {
    double possible = Arrays.stream(chances).filter(chance -> chance > 0).count();
    double[] sum = Dense.tabulate(chances.length, m -> chances[m] > 0 ? EVEN_SHARE / possible : 0);
    for (double[] logs : logWeights) {
      sum = Dense.combine(1, sum, (1 - EVEN_SHARE) / logWeights.size(), shares(chances, logs));
    }
    return sum;
  }

  private static double[] shares(double[] chances, double[] logWeights) {
    double[] shares =
        Logs.shares(
            Dense.tabulate(chances.length, m -> Elementary.log2(chances[m]) + logWeights[m]));
    return Double.isFinite(Norms.largest(shares)) ? shares : chances;
  }

  /** Returns the log weights of a list's matrices for the whole length, and for each strand. */
  private List<double[]> logWeights(MatrixChoice list, double q, List<Strand> strands) {
    List<double[]> all = new ArrayList<>(List.of(logWeights(list, q)));
    for (Strand strand : strands) {
      all.add(list.matrices().list().stream().mapToDouble(strand::logWeight).toArray());
    }
    return all;
  }

  /** log₂ of the q-th power of each matrix's usual stretch, along one path from the start. */
  private double[] logWeights(MatrixChoice list, double q) {
    Matrices matrices = list.matrices();
    VectorLength norm =
        new VectorLength(
            covectors().isEmpty() ? new double[0] : covectors().get(covectors().size() - 1), false);
    double[] logs = new double[matrices.count()];
    double[] x = job.start();
    double[] image = new double[x.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      job.clock().check();
      matrices.apply(random.nextInt(logs.length), x, image);
      x = Double.isFinite(Norms.normalise(image)) ? image.clone() : x;
      for (int m = 0; m < logs.length; m++) {
        matrices.apply(m, x, image);
        double size = Norms.normalise(image);
        // A matrix that kills a vector needs no help.
        logs[m] +=
            Double.isFinite(size)
                ? q * (size + Elementary.log2(norm.of(image) / norm.of(x))) / DIRECTIONS
                : 0;
      }
    }
    return logs;
  }

  private List<double[]> covectors() {
    DoubleArrayList key = DoubleArrayList.wrap(length.weights());
    return job.facts().once(COVECTORS, key, () -> ReproductiveValues.of(job, length));
  }
}
