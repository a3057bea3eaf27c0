package org.glyap.internal.sampled.exponents;

import java.util.concurrent.Executor;
import org.glyap.internal.base.Team;

/**
 * Shares ranges of independent work among the threads of one run. No bit depends on their number.
 */
final class Crew implements AutoCloseable {
  /** The most threads. */
  static final int MOST = 16;

  /** The work on a range. */
  interface Part {
    void run(int member, int from, int to);
  }

  private final Team team;

  Crew(int threads, Executor executor) {
    team = new Team(threads, threads, executor);
  }

  int size() {
    return team.size();
  }

  /** Runs all of 0 to count, in ranges that begin at multiples of the grain. */
  void share(int count, int grain, Part part) {
    int size = size();
    if (size == 1) {
      part.run(0, 0, count);
      return;
    }
    int grains = (count + grain - 1) / grain;
    team.run(
        (member, block) -> {
          int from = grains * block / size * grain;
          int to = Math.min(count, grains * (block + 1) / size * grain);
          if (from < to) {
            part.run(member, from, to);
          }
        });
  }

  @Override
  public void close() {
    team.close();
  }
}
