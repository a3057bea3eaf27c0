package org.glyap.internal.method.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.exponents.LyapunovRun;
import org.glyap.internal.method.montecarlo.BatchMeans;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.wire.Wire;
import org.glyap.internal.mover.MatrixSource;
import org.glyap.internal.numeric.PanelMatrix;

/**
 * Many exponents of large matrices. A few frames each follow a long product, and batches of their
 * steps give the intervals, which shrink like 1/√n.
 */
public final class LongFrames {
  private static final String NAME = MethodChoice.BRUTE.label();

  /** Below this dimension, frames that lie across lanes are the faster. */
  private static final int LEAST_DIMENSION = 16;

  /** Fewer vectors than this do not repay a matrix that is written for them alone. */
  private static final int LEAST_VECTORS = 6;

  private static final long LEAST_STEPS = 256;

  /** From this nominal cost of a step on, threads gain by sharing one frame. */
  private static final double SHARED_STEP = 2e4;

  /** The variance that the shape of the frame adds to the growth over any batch, at most. */
  private static final double SHAPE = 2;

  private final Job job;
  private final int count;
  private final int first;

  /** The real vectors of each exponent: two if the matrices are complex. */
  private final int parts;

  /** The exponents that are followed: one more than is wanted, if there is a lower one. */
  private final int followed;

  /** Whether the exponent after those is minus the last of them. */
  private final boolean mirrored;

  private final double cost;
  private final long burnIn;
  private final long firstSteps;
  private final List<FrameRun> runs;
  private final Growths growths;

  /** Whether this is the way to find so many exponents. */
  public static boolean suits(Job job, int count) {
    Model model = job.model();
    // The top exponent of non-negative matrices stands apart, so short runs in lanes serve it.
    boolean ready =
        model instanceof FiniteSet && (count > 1 || !model.traits().contains(Trait.NON_NEGATIVE));
    boolean large =
        model instanceof Wire
            || (model.dimension() >= LEAST_DIMENSION && (ready || count >= LEAST_VECTORS));
    return large
        && model instanceof MatrixModel
        && !job.settings().hasStart()
        && !job.settings().isThePapers();
  }

  /** The exponents, largest first. Any tolerance is for those from the first rank on. */
  public static List<Result> estimates(Job job, int count, int first) {
    return new LongFrames(job, count, first).estimates();
  }

  private LongFrames(Job job, int count, int first) {
    this.job = job;
    this.count = count;
    this.first = first;
    MatrixModel model = job.matrices(NAME);
    int d = model.dimension();
    parts = job.facts().isComplex() ? 2 : 1;
    int own = (count + parts - 1) / parts;
    mirrored = model.traits().contains(Trait.SYMPLECTIC) && 2 * parts * own == d;
    followed = mirrored ? own : Math.min(d / parts, own + 1);
    int k = parts * followed;
    double bytes = FrameRun.bytes(d, k) + 8.0 * k * Growths.MOST_MARKS;
    Memory.require(bytes, "a frame of " + followed + " vectors needs", "ask for fewer exponents");
    cost = stepCost(model, k);
    Sizes given = job.settings().sizes();
    int many =
        given.particles() == Sizes.AUTOMATIC && given.replicates() == Sizes.AUTOMATIC
            ? (int)
                Math.min(
                    cost < SHARED_STEP ? 8 : cost < 10 * SHARED_STEP ? 4 : 2,
                    Memory.available() / bytes)
            : (int)
                Math.min(
                    Integer.MAX_VALUE,
                    (long) Math.max(1, given.particles()) * Math.max(1, given.replicates()));
    Memory.require(bytes * many, many + " frames need", "lower K");
    burnIn = Math.max(0, given.burnIn());
    double work = ChainRun.DEFAULT_WORK / (job.settings().tolerance() > 0 ? 16 : 1);
    firstSteps =
        given.steps() != Sizes.AUTOMATIC
            ? given.steps()
            : Math.max(LEAST_STEPS, (long) (work / cost / many));
    runs =
        Workers.inTurn(
            many,
            i ->
                new FrameRun(
                    model,
                    k,
                    job.settings().tolerance(),
                    SplitMix.child(job.settings().seed(), i)));
    growths =
        new Growths(
            many,
            Math.max(Math.min(32, (firstSteps + 7) / 8), firstSteps / (Growths.MOST_MARKS / 2)),
            given.burnIn() == Sizes.AUTOMATIC);
  }

  /** Nominal nanoseconds, with an elimination for every eight steps. */
  private static double stepCost(MatrixModel model, int k) {
    MatrixSource source = model.source();
    source.draw(Kernels.SCALAR, 0, 0, 1);
    double width = PanelMatrix.WIDTH * Elimination.panels(k);
    return source.cost()
        + width * (source.matrix(0).cost() + model.dimension() * (0.05 * width + 2) / 8);
  }

  private List<Result> estimates() {
    double tolerance = job.settings().tolerance();
    double widest = Double.POSITIVE_INFINITY;
    int stalls = 0;
    long steps = firstSteps;
    for (double share = tolerance > 0 ? 0.01 : 1; ; ) {
      boolean stopped = !extend(steps, job.part(share).monitor());
      List<Result> distinct = new ArrayList<>();
      for (int j = 0; j * parts < count; j++) {
        distinct.add(
            assess(j, distinct).warn(stopped ? List.of(job.monitor().stopped()) : List.of()));
      }
      List<Result> results = Workers.inTurn(count, rank -> distinct.get(rank / parts));
      double before = widest;
      widest =
          results.stream()
              .skip(first)
              .mapToDouble(Result::halfWidth)
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      stalls = widest > 0.99 * before ? stalls + 1 : 0;
      if (stopped || tolerance == 0 || widest <= tolerance || stalls > 3) {
        return results;
      }
      // The start's part falls faster than the noise, so a short run overstates what is needed.
      double needed = 1.1 * Math.pow(widest / tolerance, 2);
      steps =
          (long) Math.ceil(steps * Math.max(1.2, Math.min(needed > 4 ? needed / 2 : needed, 16)));
      share = 0.97 * Math.min(1, 8 / needed);
    }
  }

  /** The runs take turns, so that a stop finds none far behind the others. */
  private boolean extend(long steps, Monitor round) {
    if ((double) steps * runs.size() * cost > ChainRun.LONG_RUN) {
      Kernels.expectLongRun();
    }
    while (growths.last() * growths.period < steps) {
      if (growths.last() == Growths.MOST_MARKS) {
        growths.thin();
      }
      int done = Math.max(0, growths.last());
      long goal = (steps + growths.period - 1) / growths.period;
      int mark = (int) Math.min(Math.min(goal, Growths.MOST_MARKS), done + done / 4 + 1);
      if (job.workers().map(runs.size(), i -> advance(i, mark, round)).contains(false)) {
        return false;
      }
      round.advance(round.remaining() * (mark - done) / (goal - done));
    }
    return true;
  }

  private boolean advance(int index, int lastMark, Monitor monitor) {
    FrameRun run = runs.get(index);
    List<double[]> marks = growths.of(index);
    Kernel kernel = job.settings().kernel().resolve();
    try (Crew crew =
        new Crew(cost < SHARED_STEP ? 1 : Math.min(Crew.MOST, job.workers().spare()))) {
      while (marks.size() <= lastMark
          && run.runTo(burnIn + marks.size() * growths.period, kernel, crew, monitor)) {
        marks.add(
            IntStream.range(0, followed)
                .mapToDouble(j -> mean(run.logs, j) * Elementary.LN2)
                .toArray());
      }
    }
    return marks.size() > lastMark;
  }

  /** The mean over the real vectors of one exponent. */
  private double mean(double[] values, int exponent) {
    return (values[parts * exponent] + values[parts * exponent + parts - 1]) / 2;
  }

  private Result assess(int j, List<Result> above) {
    int usable = runs.stream().mapToInt(run -> run.flattened).min().orElseThrow() / parts;
    Result result;
    if (j >= usable) {
      result = LyapunovRun.collapsed(j, above);
    } else if (growths.last() < 1 || growths.coarse(logs -> logs[j]).freedom() < 1) {
      FrameRun run = runs.get(0);
      result =
          Result.around(
                  NAME, mean(run.logs, j) * Elementary.LN2 / run.steps, Double.POSITIVE_INFINITY)
              .withVariance(0, Double.POSITIVE_INFINITY);
    } else {
      result = limit(j, usable);
    }
    return result
        .withWork(runs.stream().mapToLong(run -> run.steps).sum())
        .detail("particles", runs.size())
        .detail("steps", (double) Math.max(0, growths.measured()))
        .detail("burnIn", (double) (burnIn + growths.dropped()));
  }

  private Result limit(int j, int usable) {
    BatchMeans rate = growths.coarse(logs -> logs[j]);
    long lead = burnIn + growths.dropped();
    long measured = growths.measured();
    List<ToDoubleFunction<double[]>> gaps = new ArrayList<>();
    if (j > 0) {
      gaps.add(logs -> logs[j - 1] - logs[j]);
    }
    if (j + 1 < usable || (mirrored && j + 1 == followed)) {
      gaps.add(logs -> logs[j] - (j + 1 < followed ? logs[j + 1] : -logs[j]));
    }
    double start =
        gaps.stream().mapToDouble(gap -> Transient.bias(growths.coarse(gap), lead, measured)).sum();
    double rounding =
        1e-14 * (1 + Math.abs(rate.mean()))
            + runs.stream()
                .mapToDouble(run -> mean(run.errors, j) / run.steps)
                .average()
                .orElseThrow();
    BatchMeans fine = growths.fine(logs -> logs[j], LEAST_STEPS);
    // Batches that are shorter than the memory leave out correlations as large as the variance.
    double doubt =
        fine.variance()
                * (fine.quantile() * Math.sqrt(2.0 / fine.freedom())
                    + (start > rate.halfWidth() / 4 ? 1 : 0))
            + Math.min(fine.variance(), SHAPE * (fine.freedom() + 1) / fine.length())
            + rounding;
    return Result.around(NAME, rate.mean(), rate.halfWidth() + start + rounding)
        .withVariance(fine.variance(), doubt);
  }
}
