package org.glyap.internal.local;

import java.io.Serializable;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Tuning;

/** One replicate: a population that is measured after each move, once its burn-in is over. */
final class LocalRun implements Replicate<LocalRun.Measurements> {
  // The columns of the series.
  static final int FUNCTION = 0;
  static final int RESIDUAL = 1;
  static final int SQUARE = 2;
  static final int RATIO = 3;
  static final int SQUARED_FUNCTION = 4;

  /**
   * What has been measured.
   *
   * @param largest the largest part that one particle has had in a residual
   * @param lost whether the population died out, or met a number that is not finite
   */
  record Measurements(Series series, double largest, long moves, boolean lost)
      implements Serializable {}

  record Factory(MeasuredPopulation.Factory factory, long burnIn, long seed)
      implements Replicate.Factory<Measurements> {
    @Override
    public Replicate<Measurements> start(int index) {
      return new LocalRun(factory.make(SplitMix.child(seed, index)), burnIn);
    }
  }

  private final MeasuredPopulation population;
  private final long burnIn;
  private final Series series = new Series(2 * Tuning.BATCHES, SQUARED_FUNCTION + 1, 1);
  private double largest;
  private long moves;
  private boolean lost;

  private LocalRun(MeasuredPopulation population, long burnIn) {
    this.population = population;
    this.burnIn = burnIn;
  }

  @Override
  public void advance(Clock clock) {
    lost = !population.move(clock);
    if (!lost && moves >= burnIn) {
      Totals totals = population.totals();
      double function = totals.functionValue();
      double ratio = totals.residual() / function;
      lost = !Double.isFinite(ratio + totals.square());
      if (!lost) {
        double[] columns = {
          function, totals.residual(), totals.square(), ratio, function * function
        };
        series.add(columns, 1);
        largest = Math.max(largest, totals.largest());
      }
    }
    moves++;
  }

  @Override
  public long length() {
    return moves;
  }

  @Override
  public Measurements record() {
    return new Measurements(series, largest, moves, lost);
  }

  @Override
  public boolean hasEnded() {
    return lost;
  }
}
