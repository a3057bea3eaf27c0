package org.glyap.internal.sampled.moments;

import java.util.function.BooleanSupplier;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;

/**
 * Measures the bias of a finite population, whatever its cause, against a worse one that runs
 * beside it: it has fewer particles, and their directions have fewer digits.
 *
 * <p>The usual bias falls as 1/K, and is corrected for. One that is left may fall only as a power
 * of the logarithm of either number, as that of a pulled front does (Brunet and Derrida, 1997).
 */
final class SizeComparison {
  /** The smaller population is this many times smaller, which costs a few percent of the time. */
  private static final int RATIO = 32;

  /** Fewer particles than this are dominated by the usual bias. */
  private static final int FEWEST = 16;

  /**
   * A gap of this many standard errors is a bias: rarer than once in 1,000 runs by chance, even
   * among a few batches.
   */
  private static final double SIGNIFICANT = 4;

  /** The relative error that rounding the directions to floats may give any growth. */
  private static final double FLOAT_ROUNDING = 1e-6;

  /**
   * A correction that is below this share of the noise may be wrong several times over, and do no
   * harm.
   */
  private static final double HARMLESS = 0.2;

  private SizeComparison() {}

  /** The size of the smaller population; 0 where there is none, or no such bias can arise. */
  static int smaller(Model model, Sizes sizes) {
    boolean forgetful =
        Trait.REGULAR.isIn(model) || Trait.POSITIVE.isIn(model) || model.dimension() == 1;
    return forgetful || sizes.burnIn() == 0 || sizes.particles() / RATIO < FEWEST
        ? 0
        : sizes.particles() / RATIO;
  }

  /**
   * Widens a result by any bias that the two populations show.
   *
   * @param expected whether the model is of a kind that has such a bias, so that a correction of
   *     any size is suspect
   */
  static Result judge(
      Result result, PopulationError large, PopulationError small, BooleanSupplier expected) {
    double gap = large.value() - small.value();
    double error = Math.hypot(large.noise(), small.noise()) / 2;
    double excess = gap - small.usualBias() - FLOAT_ROUNDING * (1 + Math.abs(result.value()));
    boolean corrected = large.correction() > HARMLESS * large.noise();
    boolean plain = excess > SIGNIFICANT * error || (corrected && fallsTooSlowly(large, small));
    if (!plain && !(corrected && expected.getAsBoolean())) {
      return result;
    }
    // A bias c/log K is the slowest that is known, and this is what such a gap leaves of it.
    double plainGap = Math.max(0, gap + small.correction() - large.correction()) + 2 * error;
    double left =
        plainGap
            * StrictMath.log(small.particles())
            / StrictMath.log((double) large.particles() / small.particles());
    return !Double.isFinite(result.high())
        ? result
        : result
            .widened(ErrorSource.POPULATION_BIAS, 0, left)
            .warn(
                Concern.TOO_FEW_PARTICLES,
                ("a comparison with K = %s shows a bias that may hardly fall with K, and the"
                        + " interval is widened by %s for that; choose q nearer 0")
                    .formatted(small.particles(), Numbers.rough(left)));
  }

  /** The correction rests on a variance that falls as 1/K. Fisher's z tests that. */
  private static boolean fallsTooSlowly(PopulationError large, PopulationError small) {
    BatchMeans many = large.inBatches();
    BatchMeans few = small.inBatches();
    double excess = many.variance() * large.particles() / (few.variance() * small.particles());
    return StrictMath.log(excess)
        > SIGNIFICANT * Math.sqrt(2.0 / many.freedom() + 2.0 / few.freedom());
  }
}
