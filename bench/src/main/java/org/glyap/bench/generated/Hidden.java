package org.glyap.bench.generated;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The family of problems whose answer rests on something that a sample seldom shows: a weak link, a
 * rare component, a crossing between two time steps, or a kink beside a parameter.
 */
public final class Hidden {
  /** The kinds take turns, so that any range of numbers has the same mix. */
  private static final List<Function<SplittableRandom, Optional<Claim>>> KINDS =
      List.of(
          WeakLinks::twoPatches,
          RareStarts::moment,
          BrownianPassages::plain,
          NearKinks::extremeChance,
          WeakLinks::stagedPatches,
          RareStarts::upperTail,
          ShortProducts::tail,
          Consistency::ofMethods,
          WeakLinks::wholeOrder,
          BrownianPassages::inThePlane,
          WeakLinks::twoPatches,
          RareStarts::passage,
          NearKinks::crossing,
          Consistency::ofRows,
          WeakLinks::stagedPatches,
          ShortProducts::ignoredComponent,
          BrownianPassages::plain,
          WeakLinks::twoPatches,
          Consistency::ofLongHorizon,
          BrownianPassages::inThePlane);

  private Hidden() {}

  /** Runs the problem that has this number. */
  public static Trial trial(int number) {
    return claim(number).trial(number);
  }

  /** A kind gives nothing where its truth is in doubt or out of range, and is drawn again. */
  static Claim claim(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return Stream.generate(() -> KINDS.get(Math.floorMod(number - 1, KINDS.size())).apply(random))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }
}
