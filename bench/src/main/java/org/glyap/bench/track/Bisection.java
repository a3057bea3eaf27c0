package org.glyap.bench.track;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the commit that made a benchmark slower. */
public final class Bisection {
  /** Compares a commit with the good one. */
  public interface Trial {
    /** Empty if the commit cannot be measured. */
    Optional<Boolean> isSlower(String commit) throws IOException, InterruptedException;
  }

  private Bisection() {}

  /**
   * The first slow commit, preceded by any that could not be measured and may be the first instead.
   *
   * @param commits those after the good one, oldest first; the last is known to be slow
   */
  public static List<String> suspects(List<String> commits, Trial trial)
      throws IOException, InterruptedException {
    int good = -1;
    int bad = commits.size() - 1;
    List<Integer> open = new ArrayList<>(IntStream.range(0, bad).boxed().toList());
    while (!open.isEmpty()) {
      int place = open.size() / 2;
      int middle = open.get(place);
      Optional<Boolean> slower = trial.isSlower(commits.get(middle));
      if (slower.isEmpty()) {
        open.remove(place);
      } else if (slower.get()) {
        bad = middle;
        open.subList(place, open.size()).clear();
      } else {
        good = middle;
        open.subList(0, place + 1).clear();
      }
    }
    return commits.subList(good + 1, bad + 1);
  }
}
