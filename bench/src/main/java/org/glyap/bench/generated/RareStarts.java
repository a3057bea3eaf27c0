package org.glyap.bench.generated;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Finite products in which a strain that starts rare wins over a run of good years. */
final class RareStarts {
  /** The longest horizon over which every history is listed apart. */
  private static final int LONGEST_LISTED = 14;

  /** A history within this distance of a threshold, in its logarithm, may fall on either side. */
  private static final double NEAR_THRESHOLD = 1e-11;

  private record Setting(String shape, Strains strains, int horizon) {
    static Setting draw(SplittableRandom random) {
      boolean commuting = random.nextInt(3) > 0;
      int horizon = commuting ? random.nextInt(20, 121) : random.nextInt(8, LONGEST_LISTED + 1);
      double rarity = Draws.logUniform(1e-15, 1e-3, random);
      // A part of the horizon's years, if good, makes up for the rarity.
      double boom = Draws.rounded(Math.pow(rarity, -random.nextDouble(1.5, 5) / horizon));
      double[] rare = {Draws.rounded(Math.pow(boom, -random.nextDouble(1, 2))), boom};
      double[] common = {Draws.uniform(1, 1.05, random), Draws.uniform(0.95, 1, random)};
      double feed = commuting && random.nextInt(3) > 0 ? 0 : Draws.uniform(0.05, 1, random);
      double[][][] matrices = new double[2][][];
      for (int year = 0; year < 2; year++) {
        // Matrices with the same eigenvectors commute.
        double link = commuting && feed > 0 ? feed * (rare[year] - common[year]) : feed;
        matrices[year] = new double[][] {{common[year], link}, {0, rare[year]}};
      }
      return new Setting(
          feed == 0 ? "diagonal" : commuting ? "triangular with both signs" : "triangular",
          new Strains(
              matrices, Draws.uniform(0.3, 0.6, random), commuting, rarity, random.nextBoolean()),
          horizon);
    }

    double rareRate(SplittableRandom random) {
      double rarest = Math.max(1e-12, Math.pow(strains.goodChance(), horizon));
      return strains.rateWithTail(horizon, Gain.between(rarest, 0.03, random));
    }

    Claim claim(String question, Request request, Truth truth) {
      return new Claim.Known("rare start: " + question + ", " + shape, request, truth);
    }
  }

  private RareStarts() {}

  static Optional<Claim> moment(SplittableRandom random) {
    Setting setting = Setting.draw(random);
    double q = Draws.order(random);
    Request request = setting.strains.request("estimate", setting.horizon).with("q", q);
    return Optional.of(
        setting.claim(
            "moment", request, Truth.exact(setting.strains.logMoment(setting.horizon, q))));
  }

  static Optional<Claim> upperTail(SplittableRandom random) {
    Setting setting = Setting.draw(random);
    double h = setting.rareRate(random);
    Request request =
        setting.strains.request("distribution", setting.horizon).with("h", h).with("tail", "upper");
    return chance(shift -> setting.strains.upperTail(setting.horizon, h + shift / setting.horizon))
        .map(truth -> setting.claim("upper tail", request, truth));
  }

  static Optional<Claim> passage(SplittableRandom random) {
    Setting setting = Setting.draw(random);
    double level = Math.exp(setting.horizon * setting.rareRate(random));
    if (level <= 1) {
      return Optional.empty();
    }
    Request request = setting.strains.request("passage", setting.horizon).with("level", level);
    return chance(shift -> setting.strains.passage(setting.horizon, level * Math.exp(shift)))
        .map(truth -> setting.claim("passage", request, truth));
  }

  /** A chance as a function of a shift in its threshold's logarithm, unless rounding decides it. */
  private static Optional<Truth> chance(DoubleUnaryOperator shifted) {
    double most = shifted.applyAsDouble(-NEAR_THRESHOLD);
    return most == shifted.applyAsDouble(NEAR_THRESHOLD)
        ? Optional.of(Truth.chance(most))
        : Optional.empty();
  }
}
