package org.glyap.bench.generated;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.glyap.Estimate;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;

/**
 * One generated problem, and what became of it.
 *
 * @param finite whether the interval is closed: bounded, or an infinite value exactly
 * @param boundable whether a closed interval is due
 */
public record Trial(
    int seed, String story, boolean held, boolean warned, boolean finite, boolean boundable) {
  /** An interval must hold in spite of these warnings. */
  private static final Set<String> NO_EXCUSE = Set.of("probabilities-normalised", "stopped");

  /**
   * Runs a seed's problem on one thread: by auto, or one time in four by a sampler with fixed
   * sizes, and as often by the local method. Only samplers have single precision, so that is always
   * tried on one.
   */
  public static Trial of(int seed, Precision precision, Function<SplittableRandom, Posed> family) {
    SplittableRandom random = new SplittableRandom(seed);
    Posed question = family.apply(random);
    Options.Builder options = Options.builder().precision(precision).seed(seed).threads(1);
    if ((random.nextInt(4) == 0 || precision == Precision.SINGLE)
        && Double.isFinite(question.q())) {
      options.method(random.nextBoolean() ? Method.RMC : Method.GUIDED).particles(2048).steps(200);
    }
    boolean local =
        precision != Precision.SINGLE && Double.isFinite(question.q()) && random.nextInt(4) == 0;
    try {
      Estimate estimate = local ? byLocal(question, options, seed) : question.ask(options.build());
      return new Trial(
          seed,
          question + "; got " + estimate,
          question.isHeldBy(estimate),
          warns(estimate),
          Double.isFinite(estimate.halfWidth()),
          Double.isFinite(question.truth()));
    } catch (IllegalArgumentException e) {
      return refused(seed, question.toString(), e, Double.isFinite(question.truth()));
    }
  }

  static Trial refused(int seed, String story, IllegalArgumentException cause, boolean boundable) {
    return new Trial(
        seed, story + "; refused: " + cause.getMessage(), false, true, false, boundable);
  }

  /** Whether a warning tells the user to doubt the interval. */
  static boolean warns(Estimate estimate) {
    return estimate.warnings().stream().anyMatch(warning -> !NO_EXCUSE.contains(warning.code()));
  }

  /** The local method refuses many kinds of model, and those are asked as they would have been. */
  private static Estimate byLocal(Posed question, Options.Builder otherwise, int seed) {
    try {
      return question.ask(Options.builder().method(Method.LOCAL).seed(seed).threads(1).build());
    } catch (IllegalArgumentException refusal) {
      return question.ask(otherwise.build());
    }
  }

  /** The worst fault: far from the truth, with no warning. */
  public boolean lied() {
    return !held && !warned;
  }
}
