package org.glyap.internal.method.exponents;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.montecarlo.BatchMeans;
import org.glyap.internal.method.montecarlo.Trace;
import org.glyap.internal.model.Recorded;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.StreamDraws;
import org.glyap.internal.numeric.Starts;
import org.glyap.internal.text.Caution;
import org.glyap.internal.transform.Frames;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The exponents of one recorded product. The scatter among its blocks gives the intervals. */
public final class RecordedRun {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final int LEAST_MATRICES = 16;

  /** Blocks that are more alike than this show a trend, or a memory as long as they are. */
  private static final double TRENDING = 0.5;

  private RecordedRun() {}

  /** Largest first. A second frame, from another start, shows how much the start matters. */
  public static List<Result> estimates(Job job, Recorded record, int count) {
    int parts = job.facts().isComplex() ? 2 : 1;
    Frames frames = Frames.of(record, (count + parts - 1) / parts, true, parts == 2);
    Tile tile = Arithmetic.DOUBLE.tile(2);
    Row[] rows = tile.rows(frames.rows());
    double[] first = frames.particle(job.start());
    double[] second = frames.particle(Starts.generic(record.dimension(), 1, false));
    for (int row = 0; row < rows.length; row++) {
      rows[row].set(0, first[row]);
      rows[row].set(1, second[row]);
    }
    Frames.FrameMover mover = frames.mover(tile);
    Draws none = new StreamDraws();
    List<Stretches> all = Workers.inTurn(frames.k(), vector -> new Stretches());
    int steps = 0;
    do {
      mover.move(Kernels.SCALAR, none, rows, 2);
      for (int vector = 0; vector < frames.k(); vector++) {
        all.get(vector).add(mover.logStretches(vector));
      }
    } while (++steps < record.matrices().count() && (steps % 16 != 0 || !job.monitor().mustStop()));
    List<Caution> stopped =
        steps < record.matrices().count() ? List.of(job.monitor().stopped()) : List.of();
    List<Result> results = new ArrayList<>();
    for (Stretches own : all) {
      Result result = own.lost ? LyapunovRun.collapsed(results.size(), results) : own.exponent();
      results.add(result.warn(stopped).withWork(steps).detail("steps", steps));
    }
    return Workers.inTurn(count, rank -> results.get(rank / parts));
  }

  /** The log stretches of one vector of the frames. */
  private static final class Stretches {
    private final Trace trace = new Trace(1024);
    private double gap;
    private boolean lost;

    void add(Row logs) {
      lost |= !Double.isFinite(logs.get(0));
      trace.add(logs.get(0) * Elementary.LN2);
      gap += Double.isFinite(logs.get(1)) ? (logs.get(0) - logs.get(1)) * Elementary.LN2 : 0;
    }

    Result exponent() {
      BatchMeans means = BatchMeans.of(List.of(trace), LEAST_MATRICES);
      if (trace.length() < LEAST_MATRICES || means.correlation() > TRENDING) {
        return Result.around(NAME, means.mean(), Double.POSITIVE_INFINITY)
            .withVariance(0, Double.POSITIVE_INFINITY)
            .warn(
                "short-record",
                "the value is this product's own rate, but the record is too short, or has too"
                    + " long a memory or a trend, to say what a longer one would give");
      }
      double start = (1 + 2 * Math.abs(gap)) / trace.length();
      double stretch =
          means.freedom()
              / new ChiSquaredDistribution(means.freedom()).inverseCumulativeProbability(0.025);
      return Result.around(NAME, means.mean(), means.halfWidth() + start)
          .withVariance(means.variance(), means.variance() * (stretch - 1));
    }
  }
}
