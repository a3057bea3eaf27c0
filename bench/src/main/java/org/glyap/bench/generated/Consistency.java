package org.glyap.bench.generated;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Pairs of answers that must agree, whatever the truth. */
final class Consistency {
  /** Weaker links would leave the bound on a long horizon too loose to tell anything. */
  private static final double WEAKEST_LINK_AT_A_HORIZON = 1e-5;

  /** Two exact methods may differ by this much in an exponent. */
  private static final double ROUNDING = 10 * Truth.ROUNDING;

  private Consistency() {}

  static Optional<Claim> ofMethods(SplittableRandom random) {
    Patches model = patches(WeakLinks.WEAKEST_LINK, random);
    Request request = Request.exponent(model.keys(), Draws.order(random));
    String method = WeakLinks.namedMethod(model, random);
    String rival =
        Draws.oneOf(List.of("auto", "auto", method.equals("guided") ? "local" : "guided"), random);
    return Optional.of(
        new Claim.Agreement(
            "methods agree: " + model,
            request.with("method", method),
            request.with("method", rival),
            0,
            ROUNDING));
  }

  /** A row is the same alone as among others. */
  static Optional<Claim> ofRows(SplittableRandom random) {
    return switch (random.nextInt(4)) {
      case 0 -> {
        double[] orders = DoubleStream.generate(() -> Draws.order(random)).limit(3).toArray();
        Request request = new Request("estimate", patches(WeakLinks.WEAKEST_LINK, random).keys());
        yield Optional.of(rowAlone(request.with("q", orders), "q", ROUNDING, random));
      }
      case 1 -> {
        Optional<Claim> tail =
            random.nextBoolean() ? RareStarts.upperTail(random) : ShortProducts.tail(random);
        yield tail.map(claim -> amongOtherRates(claim.request(), random));
      }
      case 2 ->
          BrownianPassages.plain(random).map(claim -> amongLaterHorizons(claim.request(), random));
      default ->
          RareStarts.passage(random).map(claim -> amongLaterHorizons(claim.request(), random));
    };
  }

  private static Claim amongOtherRates(Request request, SplittableRandom random) {
    double h = request.numbers("h")[0];
    // Rates further inside the law have chances above 0 too.
    double inwards = ("upper".equals(request.options().get("tail")) ? -1 : 1) * Math.abs(h);
    double[] rates = {
      h, h + random.nextDouble(0.05, 0.3) * inwards, h + random.nextDouble(0.3, 0.9) * inwards
    };
    return rowAlone(request.with("h", rates), "h", 0, random);
  }

  private static Claim amongLaterHorizons(Request request, SplittableRandom random) {
    double first = request.numbers("horizon")[0];
    boolean continuous = request.model().containsKey("drift");
    double[] horizons =
        DoubleStream.of(1, random.nextDouble(1.1, 2), random.nextDouble(2, 3))
            .map(factor -> continuous ? first * factor : Math.ceil(first * factor))
            .toArray();
    return rowAlone(request.with("horizon", horizons), "horizon", 0, random);
  }

  private static Claim rowAlone(Request all, String option, double slack, SplittableRandom random) {
    double[] values = all.numbers(option);
    int row = random.nextInt(values.length);
    return new Claim.Agreement(
        "a row alone: " + option, all.with(option, values[row]), all, row, slack);
  }

  /**
   * A long horizon is near the limit. With positive matrices, the start changes a sum of entries by
   * no more than the ratio of two entries, and the regime changes a mean by no more than that of
   * two chances. So the moments of successive stretches multiply, to within those factors.
   */
  static Optional<Claim> ofLongHorizon(SplittableRandom random) {
    Patches model = patches(WEAKEST_LINK_AT_A_HORIZON, random);
    double q = Draws.order(random);
    int horizon = 250 * random.nextInt(2, 7);
    double leastChance =
        Arrays.stream(model.chances()).flatMapToDouble(Arrays::stream).min().orElseThrow();
    double slack = (q * Math.log(model.entryRatio()) - Math.log(leastChance)) / horizon;
    Request limit = Request.exponent(model.keys(), q);
    Request finite = limit.with("horizon", horizon).with("length", "sum");
    return Optional.of(new Claim.Agreement("a long horizon: " + model, finite, limit, 0, slack));
  }

  private static Patches patches(double weakestLink, SplittableRandom random) {
    return Patches.draw(random.nextBoolean() ? 2 : random.nextInt(3, 7), weakestLink, random);
  }
}
