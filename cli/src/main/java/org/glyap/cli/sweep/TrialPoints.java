package org.glyap.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.glyap.cli.output.Digits;

/**
 * Finds a command that is wrong at every point, before its folder is made. It begins a point and
 * soon cancels it, so the engine's own checks decide, and none of them is repeated here.
 */
public final class TrialPoints {
  /** Of a larger grid, only so many points are tried, with the first and the last. */
  private static final int MOST_POINTS = 200;

  /** The engine has checked a call before it has asked this often whether to stop. */
  private static final int MOST_POLLS = 64;

  /** A point that polls seldom, or that is confirming a refusal, goes on for this long at most. */
  private static final long MOST_NANOS = 1_000_000_000L;

  private TrialPoints() {}

  /** Refuses the sweep, with the cause, if no point of it can be computed. */
  public static void requireSomePoint(Study study, Grid grid, Path folder, BooleanSupplier stop)
      throws IOException {
    if (SweepFolder.holdsPoints(folder)) {
      return;
    }
    IntStream spread = Shard.ALL.points(grid.size()).limit(MOST_POINTS);
    int[] tried = IntStream.concat(IntStream.of(0, grid.size() - 1), spread).distinct().toArray();
    Set<String> causes = new LinkedHashSet<>();
    for (int index : tried) {
      Optional<String> cause = Sweep.refusal(study, grid, index, soon(stop));
      if (cause.isEmpty() || stop.getAsBoolean()) {
        return;
      }
      causes.add(cause.get());
    }
    // A cause that lies in the model, or that changes with the point, may spare one that was not
    // tried.
    if (tried.length < grid.size() && (causes.size() > 1 || !Sweep.hasModel(study, grid, 0))) {
      return;
    }
    // The cancellation itself must not be the cause.
    Optional<String> confirmed = Sweep.refusal(study, grid, 0, inTime(stop));
    if (confirmed.isPresent()) {
      throw new IllegalArgumentException(
          causes.size() == 1
              ? confirmed.get()
              : "every point is refused, such as "
                  + Digits.parameters(grid.point(0).keys())
                  + ": "
                  + confirmed.get());
    }
  }

  private static BooleanSupplier soon(BooleanSupplier stop) {
    AtomicInteger polls = new AtomicInteger();
    return inTime(() -> polls.incrementAndGet() > MOST_POLLS || stop.getAsBoolean());
  }

  private static BooleanSupplier inTime(BooleanSupplier stop) {
    long began = System.nanoTime();
    return () -> stop.getAsBoolean() || System.nanoTime() - began > MOST_NANOS;
  }
}
