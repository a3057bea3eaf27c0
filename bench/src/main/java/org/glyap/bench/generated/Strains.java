package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Two strains through good and bad years, solved by a sum over every history.
 *
 * @param matrices those of a bad year and of a good one
 * @param commuting whether only the number of good years matters, so that histories can be merged
 * @param rarity the start is (1, rarity)
 * @param sumLength whether a length is the sum of the sizes, or else Euclid's
 */
record Strains(
    double[][][] matrices, double goodChance, boolean commuting, double rarity, boolean sumLength) {
  /**
   * The engine counts a length within rounding of a level as reaching it, so a level needs this
   * gap.
   */
  private static final double LEAST_GAP = 1e-6;

  private record History(double chance, double common, double rare) {}

  /** The histories that stayed below a level, and the chance of the others. */
  private record Outcome(Collection<History> below, double passed) {}

  Request request(String command, int horizon) {
    Map<String, Object> model =
        Map.of("matrices", matrices, "probabilities", new double[] {1 - goodChance, goodChance});
    Request request = new Request(command, model).with("horizon", horizon).with("start", 1, rarity);
    return sumLength ? request.with("length", "sum") : request;
  }

  /** (1/N) log E(‖X_N‖/‖X₀‖)^q. */
  double logMoment(int horizon, double q) {
    double[] logTerms =
        histories(horizon).stream()
            .mapToDouble(each -> Math.log(each.chance) + q * logGrowth(each))
            .toArray();
    double largest = Arrays.stream(logTerms).max().orElseThrow();
    double sum = Arrays.stream(logTerms).map(term -> Math.exp(term - largest)).sum();
    return (largest + Math.log(sum)) / horizon;
  }

  /** The chance that the rate of growth is at least h. */
  double upperTail(int horizon, double h) {
    return histories(horizon).stream()
        .filter(each -> logGrowth(each) >= h * horizon)
        .mapToDouble(History::chance)
        .sum();
  }

  /** The chance that the length has grown by a factor by the horizon. */
  double passage(int horizon, double level) {
    return follow(horizon, Math.log(level)).passed;
  }

  /** A rate midway between two that can occur, whose upper tail has at least a given chance. */
  double rateWithTail(int horizon, double chance) {
    List<History> sorted = new ArrayList<>(histories(horizon));
    sorted.sort(Comparator.comparingDouble(this::length).reversed());
    int last = 0;
    double tail = sorted.get(0).chance;
    while ((tail < chance || isTie(sorted.get(last), sorted.get(last + 1)))
        && last < sorted.size() - 2) {
      tail += sorted.get(++last).chance;
    }
    return (logGrowth(sorted.get(last)) + logGrowth(sorted.get(last + 1))) / (2 * horizon);
  }

  private boolean isTie(History longer, History shorter) {
    return logGrowth(longer) - logGrowth(shorter) < LEAST_GAP;
  }

  private Collection<History> histories(int horizon) {
    return follow(horizon, Double.POSITIVE_INFINITY).below;
  }

  private Outcome follow(int horizon, double logLevel) {
    Map<Integer, History> histories = Map.of(0, new History(1, 1, rarity));
    double passed = 0;
    for (int year = 0; year < horizon; year++) {
      Map<Integer, History> next = new TreeMap<>();
      for (Map.Entry<Integer, History> entry : histories.entrySet()) {
        for (int good = 0; good < 2; good++) {
          History moved = moved(entry.getValue(), good);
          if (logGrowth(moved) >= logLevel) {
            passed += moved.chance;
          } else {
            next.merge(
                (commuting ? 1 : 2) * entry.getKey() + good,
                moved,
                (a, b) -> new History(a.chance + b.chance, a.common, a.rare));
          }
        }
      }
      histories = next;
    }
    return new Outcome(histories.values(), passed);
  }

  private History moved(History past, int good) {
    double[][] matrix = matrices[good];
    return new History(
        past.chance * (good == 1 ? goodChance : 1 - goodChance),
        matrix[0][0] * past.common + matrix[0][1] * past.rare,
        matrix[1][0] * past.common + matrix[1][1] * past.rare);
  }

  private double logGrowth(History history) {
    return Math.log(length(history) / length(new History(1, 1, rarity)));
  }

  private double length(History history) {
    return sumLength
        ? Math.abs(history.common) + Math.abs(history.rare)
        : Math.hypot(history.common, history.rare);
  }
}
