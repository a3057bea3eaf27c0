package org.glyap.internal.method.montecarlo;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ensemble.Annihilation;
import org.glyap.internal.ensemble.FiniteSet;
import org.glyap.internal.ensemble.Markov;
import org.glyap.internal.ensemble.Matrices;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.text.Caution;

/** The values of ℓ that need no run. */
public final class Singularities {
  private Singularities() {}

  /** ℓ(0) = 0, and the infinite values that can be shown beforehand. */
  public static Optional<Result> at(Job job, double q, String method) {
    double[] start = job.start();
    if (q == 0) {
      return Optional.of(Result.around(method, 0, 0));
    }
    Optional<Caution> divergence = job.model().divergence(q);
    if (divergence.isPresent()) {
      return Optional.of(
          Result.around(method, Double.POSITIVE_INFINITY, 0).warn(List.of(divergence.get())));
    }
    Optional<FiniteSet> set = job.model().asFiniteSet();
    if (job.model() instanceof Markov chain && chain.mustVanish(start)) {
      return Optional.of(q < 0 ? zeroStretch(method) : nilpotent(method));
    }
    if (set.isEmpty()) {
      return Optional.empty();
    }
    Matrices matrices = set.get().matrices();
    boolean vanishes = Annihilation.isCertain(matrices, start);
    if (q < 0 && (vanishes || Annihilation.isPossible(matrices, start))) {
      return Optional.of(zeroStretch(method));
    }
    return vanishes ? Optional.of(nilpotent(method)) : Optional.empty();
  }

  private static Result nilpotent(String method) {
    return Result.around(method, Double.NEGATIVE_INFINITY, 0)
        .warn(
            "nilpotent",
            "every long product of these matrices sends the start vector to zero, so the moment"
                + " vanishes");
  }

  static Result zeroStretch(String method) {
    return Result.around(method, Double.POSITIVE_INFINITY, 0)
        .warn(
            "zero-stretch",
            "a product of these matrices sends the start vector to zero, so every negative moment"
                + " is infinite");
  }
}
