package org.glyap.internal.sampled.exponents;

import static org.glyap.internal.sampled.exponents.ExponentEstimator.NAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Variance;
import org.glyap.internal.run.burnin.NeighbourBias;

/**
 * A few large frames, with their vectors in the lanes. They each follow a long product, as in the
 * transfer-matrix method of MacKinnon and Kramer (1981), and batches of their steps give the
 * intervals.
 */
final class VectorsInLanes implements Layout<LongFrame.Seen> {
  /** Below this dimension, {@link PathsInLanes} is the faster. */
  private static final int LEAST_DIMENSION = 16;

  /** Fewer vectors than this do not repay a matrix that is written for them alone. */
  private static final int LEAST_VECTORS = 6;

  private static final long LEAST_STEPS = 256;

  /** From this nominal cost of a step on, threads gain by sharing one frame. */
  private static final double SHARED_STEP = 2e4;

  /** The variance that the shape of the frame adds to the growth over any batch, at most. */
  private static final double SHAPE = 2;

  /** The share of a run that is left out, unless the user gives a burn-in. */
  private static final double BURN_IN_SHARE = 1.0 / 16;

  private final int wanted;

  /** Whether the exponent after those that are followed is minus the last of them. */
  private final boolean mirrored;

  private final Factory factory;
  private final Plan plan;

  /** Whether this layout is the faster for this many exponents. */
  static boolean suits(Job job, int count) {
    Model model = job.model();
    // The top exponent of non-negative matrices stands apart, so short runs in lanes serve it.
    boolean ready =
        Capability.FINITE_SET.isIn(model) && (count > 1 || !Trait.NON_NEGATIVE.isIn(model));
    boolean large =
        Capability.SITE.isIn(model)
            || (model.dimension() >= LEAST_DIMENSION && (ready || count >= LEAST_VECTORS));
    return large
        && Capability.INDEPENDENT.isIn(model)
        && !job.settings().hasStart()
        && !job.settings().asksForPapersEstimator();
  }

  /** What the frames of a run share. */
  private record Factory(
      MatrixModel model, int vectors, LongFrame.Schedule schedule, Settings settings)
      implements Replicate.Factory<LongFrame.Seen> {
    @Override
    public Replicate<LongFrame.Seen> start(int index) {
      long seed = SplitMix.child(settings.seed(), index);
      return new LongFrame(
          PanelFrame.random(model, vectors, settings.tolerance(), seed),
          schedule,
          settings.kernel());
    }
  }

  /** Each of the wanted exponents has one real vector, or two if the matrices are complex. */
  VectorsInLanes(Job job, int wanted, int parts) {
    this.wanted = wanted;
    MatrixModel model = job.matrices(NAME);
    int d = model.dimension();
    mirrored = Trait.SYMPLECTIC.isIn(model) && 2 * parts * wanted == d;
    // One more exponent is followed, since its gap from the last one bounds the start's effect.
    int followed = mirrored ? wanted : Math.min(d / parts, wanted + 1);
    double bytes = PanelFrame.bytes(d, parts * followed) + 8.0 * followed * LongFrame.CELLS;
    Memory.require(bytes, "a frame of " + followed + " vectors needs", "ask for fewer exponents");
    double cost = stepCost(model, parts * followed);
    Sizes given = job.settings().sizes();
    int wished = cost < SHARED_STEP ? 8 : cost < 10 * SHARED_STEP ? 4 : 2;
    boolean automatic =
        given.particles() == Sizes.AUTOMATIC && given.replicates() == Sizes.AUTOMATIC;
    int frames =
        automatic
            ? (int) Math.min(wished, Memory.available() / bytes)
            : (int)
                Math.min(Integer.MAX_VALUE, (long) given.particlesOr(1) * given.replicatesOr(1));
    Memory.require(bytes * frames, frames + " frames need", "lower K");
    long steps =
        given.stepsOr(
            Math.max(LEAST_STEPS, (long) (Plan.usualWork(job.settings()) / cost / frames)));
    // Cells of 32 steps or more cost few extra eliminations. A short run still gets 8 of them.
    long cell =
        Math.max(Math.min(32, (steps + 7) / 8), Math.min(LEAST_STEPS, 2 * steps / LongFrame.CELLS));
    double droppedShare = given.burnIn() == Sizes.AUTOMATIC ? BURN_IN_SHARE : 0;
    LongFrame.Schedule schedule =
        new LongFrame.Schedule(
            parts, given.burnInOr(0), droppedShare, cell, Long.MAX_VALUE, cost >= SHARED_STEP);
    factory = new Factory(model, parts * followed, schedule, job.settings());
    plan = new Plan(frames, schedule.burnIn(), steps, 2 * cell, new Plan.Cost(cost, bytes, true));
  }

  /** Nominal nanoseconds, with an elimination for every eight steps. */
  private static double stepCost(MatrixModel model, int k) {
    MatrixSource source = model.source();
    source.draw(Kernels.SCALAR, 0, 0, 1);
    double width = PanelMatrix.WIDTH * Elimination.panels(k);
    return source.cost()
        + width * (source.matrix(0).cost() + model.dimension() * (0.05 * width + 2) / 8);
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Replicate.Factory<LongFrame.Seen> factory() {
    return factory;
  }

  @Override
  public Optional<Result> exponent(int j, Sample<LongFrame.Seen> sample) {
    List<LongFrame.Seen> used = sample.replicates();
    int usable = sample.usable();
    if (j >= usable) {
      return Optional.empty();
    }
    List<Series> runs = used.stream().map(LongFrame.Seen::growth).toList();
    double rounding = used.stream().mapToDouble(seen -> seen.rounding()[j]).average().orElseThrow();
    return Optional.of(exponent(runs, j, usable, sample.burnIn(), sample.steps(), rounding));
  }

  private Result exponent(
      List<Series> runs, int j, int usable, long burnIn, long measured, double rounding) {
    List<Series> columns = runs.stream().map(run -> run.column(j)).toList();
    BatchMeans rate = BatchMeans.of(columns, 0);
    if (rate.freedom() < 1) {
      return Result.of(NAME, rate.mean(), rate.budget(0)).withVariance(Variance.UNKNOWN);
    }
    List<UnaryOperator<Series>> gaps = new ArrayList<>();
    if (j > 0) {
      gaps.add(run -> run.combined(j - 1, j, -1));
    }
    if (j + 1 < usable) {
      gaps.add(run -> run.combined(j, j + 1, -1));
    } else if (mirrored && j + 1 == wanted) {
      gaps.add(run -> run.combined(j, j, 1));
    }
    double overtaking = 0;
    for (UnaryOperator<Series> gap : gaps) {
      BatchMeans means = BatchMeans.of(runs.stream().map(gap).toList(), 0);
      overtaking += NeighbourBias.bias(means, means.variance(), burnIn, measured);
    }
    ErrorBudget budget =
        rate.budget(0).plus(ErrorSource.TIE, overtaking).plus(ErrorSource.ROUNDING, rounding);
    // The variance gains from more batches, as long as each is long.
    int used = (rate.freedom() + runs.size()) / runs.size();
    int longEnough = (int) Math.min(LongFrame.CELLS, measured / LEAST_STEPS);
    BatchMeans fine = BatchMeans.split(columns, Math.max(used, longEnough));
    // Batches that are shorter than the memory leave out correlations as large as the variance.
    double leftOut = overtaking > rate.halfWidth() / 4 ? fine.variance() : 0;
    double noise = fine.variance() * fine.quantile() * Math.sqrt(2.0 / fine.freedom());
    double shape = Math.min(fine.variance(), SHAPE * (fine.freedom() + 1) / fine.length());
    return Result.of(NAME, rate.mean(), budget)
        .withVariance(
            Variance.around(
                fine.variance(), noise + leftOut + shape + budget.size(ErrorSource.ROUNDING)));
  }
}
