package org.glyap.bench.generated;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;

/**
 * Something to ask of a generated model.
 *
 * @param q the order of a moment; 0 for λ, and infinite for κ
 */
public record Question(String name, Draft draft, double q, double truth) implements Posed {
  private static final double[] ORDERS = {
    0, 0, 0, Double.POSITIVE_INFINITY, 2, 2, 1, 4, 0.5, 2.5, 3.3, 6.5, -0.4, -1, -2.5
  };

  /** The ways to change a model that leave its answer known. */
  public enum Disguise {
    UNITS,
    BASIS,
    SCALE,
    PERMUTATION,
    REWRITTEN,
    DOMINATED_BLOCK
  }

  /** A question whose answer is known, of a model with up to three disguises. */
  public static Question draw(SplittableRandom random) {
    Question question = about(Solved.draw(random), random);
    List<Disguise> chosen =
        random
            .ints(random.nextInt(4), 0, Disguise.values().length)
            .mapToObj(i -> Disguise.values()[i])
            .distinct()
            .toList();
    // Units come last: a basis that mixed them would leave doubles no digits.
    for (Disguise disguise : chosen.stream().sorted(Comparator.reverseOrder()).toList()) {
      question = question.disguised(disguise, random);
    }
    return question;
  }

  /** A question about a model as it stands. */
  public static Question about(Solved model, SplittableRandom random) {
    for (int trial = 0; trial < 200; trial++) {
      double q = ORDERS[random.nextInt(ORDERS.length)];
      double truth =
          q == 0
              ? model.lyapunov()
              : Double.isInfinite(q) ? model.fastest() : model.logMoment().applyAsDouble(q);
      if (!Double.isNaN(truth)) {
        return new Question(model.kind(), model.draft(), q, truth);
      }
    }
    return about(Solved.draw(random), random);
  }

  /** The same question of a changed model. */
  public Question disguised(Disguise disguise, SplittableRandom random) {
    double order = q == 0 || Double.isInfinite(q) ? 1 : q;
    double factor = disguise == Disguise.SCALE ? Math.pow(10, random.nextDouble(-30, 30)) : 1;
    if (disguise == Disguise.DOMINATED_BLOCK && (q < 0 || Double.isInfinite(truth))) {
      return this;
    }
    Draft changed =
        switch (disguise) {
          case UNITS -> draft.inOtherUnits(random);
          case BASIS -> draft.inOtherBasis(random);
          case SCALE -> draft.scaled(factor);
          case PERMUTATION -> draft.permuted(random);
          // A chain has no asymptote.
          case REWRITTEN ->
              Double.isInfinite(q) && draft.chances().length > 0 ? draft : draft.rewritten();
          case DOMINATED_BLOCK -> draft.withBlock(Math.exp(truth / order - 0.5));
        };
    return new Question(
        name + ", " + disguise.name().toLowerCase(Locale.ROOT),
        changed,
        q,
        truth + order * Math.log(factor));
  }

  @Override
  public Estimate ask(Options options) {
    Ensemble ensemble = draft.ensemble();
    return q == 0
        ? Glyap.lyapunov(ensemble, 1, options).get(0)
        : Double.isInfinite(q)
            ? Glyap.asymptote(ensemble, options)
            : Glyap.estimate(ensemble, q, options);
  }

  @Override
  public String toString() {
    return name
        + "; d = "
        + draft.dimension()
        + "; "
        + (q == 0 ? "lyapunov" : Double.isInfinite(q) ? "asymptote" : "q = " + q)
        + "; truth "
        + truth;
  }
}
