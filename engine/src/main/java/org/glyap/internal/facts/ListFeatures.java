package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.glyap.internal.base.Note;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Perron;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Starts;

/** Searches a finite set or a Markov chain for matrices that are rare and yet carry a moment. */
final class ListFeatures {
  private static final int DIRECTIONS = 8;
  private static final int MOST_STATES = 80;

  private ListFeatures() {}

  /** Rare matrices are drawn more often, and scaled down so that the moment stays as it is. */
  static Features of(FiniteSet set, double q) {
    int count = set.matrices().count();
    if (q == 0 || set.laws().get(0).isTame(q)) {
      return Features.plain(set, List.of());
    }
    double[] logs = logWeights(set.matrices(), q);
    Arrays.setAll(logs, m -> logs[m] + StrictMath.log(set.probability(m)));
    double peak = Arrays.stream(logs).max().orElseThrow();
    if (!Double.isFinite(peak)) {
      return new Features(Optional.of(set), 0, set, peak > 0, List.of(), 0, true, List.of());
    }
    double[] shares = Arrays.stream(logs).map(log -> StrictMath.exp(log - peak)).toArray();
    double total = Arrays.stream(shares).sum();
    double[] chances = new double[count];
    List<Features.Outlier> outliers = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      Features.Outlier outlier = new Features.Outlier(set.probability(m), shares[m] / total);
      chances[m] = Math.max(outlier.probability(), outlier.matters() ? outlier.share() : 0);
      if (outlier.matters()) {
        outliers.add(outlier);
      }
    }
    return tilted(set, outliers, () -> set.tilted(chances, q));
  }

  /** Half of the transitions follow the chain tilted by the moment of the matrices' sizes. */
  static Features of(Markov chain, double q) {
    int n = chain.matrices().count();
    if (q == 0 || n == 1) {
      return Features.plain(chain, List.of());
    }
    double[] logs = logWeights(chain.matrices(), q);
    if (Arrays.stream(logs).anyMatch(log -> log == Double.POSITIVE_INFINITY)) {
      return new Features(Optional.of(chain), 0, chain, true, List.of(), 0, true, List.of());
    }
    Wide[] steps = new Wide[n * n];
    Arrays.setAll(steps, e -> Wide.exp(logs[e % n]).times(chain.weight(e / n, e % n)));
    Optional<Perron> future = n > MOST_STATES ? Optional.empty() : Perron.of(steps, n);
    if (future.isEmpty()) {
      return Features.plain(
          chain, List.of(Note.skipped("the search for rare states: the chain has too many")));
    }
    Wide[] worth = future.get().vector();
    if (chain.graph().components().size() > 1
        || Arrays.stream(worth).anyMatch(value -> value.sign() == 0)) {
      return Features.plain(chain, List.of());
    }
    double[][] plain = chain.transitions();
    double[][] guided = new double[n][n];
    for (int e = 0; e < n * n; e++) {
      steps[e] = steps[e].times(worth[e % n]);
    }
    for (int from = 0; from < n; from++) {
      List<Wide> row = Arrays.asList(steps).subList(from * n, from * n + n);
      Wide sum = row.stream().reduce(Wide.ZERO, Wide::plus);
      guided[from] = row.stream().mapToDouble(step -> step.over(sum).toDouble()).toArray();
    }
    double[] visits = Perron.stationary(plain);
    double[] wanted = Perron.stationary(guided);
    List<Features.Outlier> outliers =
        IntStream.range(0, n * n)
            .mapToObj(
                e ->
                    new Features.Outlier(
                        visits[e / n] * plain[e / n][e % n], wanted[e / n] * guided[e / n][e % n]))
            .filter(Features.Outlier::matters)
            .toList();
    return tilted(chain, outliers, () -> chain.tilted(guided, worth));
  }

  private static Features tilted(
      Model model, List<Features.Outlier> outliers, Supplier<Model> tilt) {
    boolean worth = Features.needImportanceSampling(outliers);
    return new Features(
        Optional.of(model),
        0,
        worth ? tilt.get() : model,
        false,
        outliers,
        0,
        true,
        worth ? List.of(Note.proved("a rare matrix carries much of a step's moment")) : List.of());
  }

  /** Returns q times the log of each matrix's size, or for q < 0 of its least sampled stretch. */
  private static double[] logWeights(Matrices matrices, double q) {
    int d = matrices.d();
    double[] logs = new double[matrices.count()];
    if (q > 0) {
      Arrays.setAll(logs, m -> q * Norms.normalise(matrices.get(m)) * Elementary.LN2);
      return logs;
    }
    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
    boolean positive = Dense.isNonNegative(matrices.entries());
    double[] image = new double[d];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double[] x = Starts.generic(d, direction, positive);
      for (int m = 0; m < logs.length; m++) {
        matrices.apply(m, x, image);
        logs[m] = Math.max(logs[m], q * Norms.normalise(image) * Elementary.LN2);
      }
    }
    return logs;
  }
}
