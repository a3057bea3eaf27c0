package org.glyap.internal.run;

import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Propagator;

/**
 * The thresholds of sampling. Each gives its source, or names the test that fails if it moves.
 * "Calibration" is the table of docs/internals/calibration.md. Work is in nominal nanoseconds,
 * which are constants of the model and not readings of a clock, so that a seed fixes every size.
 */
public final class Tuning {
  // The driver. GrowthTest, ReplicatesTest and DriverTest pin these.

  /** The work of a run with no N and no tolerance: a command then takes about a second. */
  public static final double DEFAULT_WORK = 4e8;

  /** Under a tolerance a run begins with this share of the default work, which may be enough. */
  public static final double FIRST_SHARE = 1.0 / 16;

  /**
   * From this much work on, the vector loops repay their warm-up (docs/reference/performance.md).
   */
  static final double LONG_RUN = 2e8;

  /** The same for a model with a state, whose loops are three times as many and gain less. */
  public static final double LONG_RUN_OF_STATE = 2e9;

  /** The work between two looks at the clock, each of which costs under a thousandth of it. */
  static final double WORK_BETWEEN_POLLS = 2.5e5;

  /** The least work of a replicate before it waits for the others, which takes microseconds. */
  static final double WORK_BETWEEN_MEETINGS = 2e7;

  /** No replicate gets further ahead of another than this factor, so a stop finds them alike. */
  static final double LEAD = 1.5;

  /** A rough answer needs no more replicates than a batch-means interval has batches. */
  static final int ROUGH_REPLICATES = 32;

  /** A population of more bytes than this leaves the cache anyway, and so shares the threads. */
  static final double LARGE_REPLICATE = 16 << 20;

  /** A large population gets through its first steps at about this many of its bytes a second. */
  static final double BYTES_A_SECOND = 2e8;

  /**
   * A run aims at this many times the length that it seems to need, and so seldom stops by luck.
   */
  static final double MARGIN = 1.15;

  /** The least growth of a run. Smaller steps would give a lucky variance more chances. */
  static final double LEAST_GROWTH = 1.2;

  /** The most growth, since a short run's variance is only a rough guide. */
  static final double MOST_GROWTH = 16;

  /** The growth over which a stall is judged. It is also the most while the start dominates. */
  static final double STALL_GROWTH = 4;

  /** A run has stalled if its width keeps this share over a fourfold growth, which halves noise. */
  static final double STALL_SHARE = 0.85;

  /** A run gives up after this many stalls, since one may be only a newly met rare event. */
  static final int MOST_STALLS = 2;

  /** A run that has too few samples for any error bar grows by this factor. */
  static final double BLIND_GROWTH = 8;

  /** A tolerance is given up when terms that no run shrinks take this share of it. */
  static final double OUT_OF_REACH = 0.9;

  /**
   * If a tolerance is out of reach, the terms that shrink are brought to this share of the rest.
   */
  public static final double SHARE_OF_FLOOR = 0.5;

  /**
   * Under a relative tolerance, a value that cannot be told from 0 gets this much growth in all.
   */
  static final double NEAR_ZERO_GROWTH = 4096;

  // Batch means. BatchMeansTest pins these.

  /**
   * Student's quantile for 32 batches is within 5% of the normal one, so more would gain little.
   */
  public static final int BATCHES = 32;

  /** Student's quantile for 8 batches is 21% above the normal one, and for 4 it would be 62%. */
  public static final int FEWEST_BATCHES = 8;

  /** A correlation counts from here: nearly two standard errors, 1/√32 each, among 32 batches. */
  static final double NOTICEABLE_CORRELATION = 0.3;

  /** The error for each unit of a value and of its order: about 50 roundings of 2⁻⁵² in a step. */
  public static final double ROUNDING = 1e-14;

  // The burn-in. BurnInTest pins these.

  /** Fewer steps cannot show whether a change dies away. */
  public static final long LEAST_BURN_IN = 16;

  /** Past this burn-in, time should go into the length of a few paths and not into their number. */
  public static final long LONG_MEMORY = 1 << 14;

  /** The start is forgotten when a doubling of time adds this small a share to its effect. */
  public static final double SETTLED_SHARE = 1e-3;

  /** The start's effect must fall by this factor in a doubling; a Jordan block only halves it. */
  public static final double GEOMETRIC_DECAY = 0.2;

  /** Two directions have met when the mean square of their angle is below this: about 2°. */
  public static final double MET_ANGLE = 1e-3;

  /** A burn-in lasts about this many correlation times, as e⁻⁷ is the settled share. */
  public static final double CORRELATION_TIMES_IN_BURN_IN = 8;

  // Populations. PopulationErrorTest pins these, and the calibration chose them.

  /** Below this effective size a few particles carry each step. */
  public static final double COLLAPSED_SIZE = 10;

  /** Above this variance of a step, the bias of its logarithm is no longer half the variance. */
  public static final double NOISY_STEP = 0.05;

  /** Weights with a tail index below 2 have no variance. */
  public static final double HEAVY_TAIL_INDEX = 2;

  /** An estimated tail index below this is too near 1, where the weights have no mean. */
  public static final double DIVERGENT_TAIL_INDEX = 1.4;

  /**
   * A first quarter that stands out by this many standard errors is a transient: 1 in 10⁵ by
   * chance.
   */
  public static final double TRANSIENT_ERRORS = 4.5;

  /** A run must be this many correlation times long before it is cut into batches. */
  public static final double CORRELATION_TIMES_IN_RUN = 16;

  private Tuning() {}

  /** The tiles between two looks at the clock: a nominal millisecond, or 1 for a user's code. */
  public static int tilesBetweenPolls(Model model) {
    return Capability.isCode(model) ? 1 : (int) Math.max(1, 1e6 / Propagator.TILE / model.cost());
  }
}
