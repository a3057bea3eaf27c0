package org.glyap.generator;

import java.util.List;

/** The loops that make random numbers and weights. */
final class Sampling {
  /** Adding this to a weight in [0, 1] rounds it to a multiple of 2⁻⁵⁰. */
  private static final double WEIGHT_ROUNDER = 4;

  /** A weight that is halved this often rounds to zero. */
  private static final double DEEPEST = 200;

  private Sampling() {}

  static List<Routine> all() {
    return List.of(
        new Routine(
            "bits",
            "The first n values of {@code new SplittableRandom(state).nextLong()}.",
            code -> {
              Bits counter = counter(code);
              Row out = code.words("out");
              out.store(Functions.mix(counter, half -> code.betweenProducts(half, out)));
            }),
        new Routine(
            "uniform",
            "The values of {@link #bits}, each turned into a number strictly between 0 and 1.",
            code -> {
              Bits counter = counter(code);
              Row out = code.output("out");
              out.store(
                  Functions.fraction(
                      Functions.mix(counter, half -> code.betweenProducts(half, out))));
            }),
        new Routine(
            "lattice",
            "The fractions (start + i·step)/2⁶⁴, each turned into a number strictly between 0 and"
                + " 1.",
            code -> {
              Real point = Functions.fraction(code.counter(code.word("start"), code.word("step")));
              code.output("out").store(point);
            }),
        new Routine(
            "weigh",
            "Writes 2^(logWeight − peak) from the offset on, rounded to a multiple of 2⁻⁵⁰. The"
                + " sums receive the total of the weights, then of their squares, in those units:"
                + " as exact integers they do not depend on the number of lanes. The peak is at"
                + " least every log weight, and not −0; n is a multiple of the padding, at most"
                + " 4096.",
            Sampling::weigh),
        new Routine(
            "quantise",
            "Rounds the scale times the values from the offset on to integers below 2⁵¹.",
            code -> {
              Real value = code.input("values").from(code.offset()).load();
              Real rounded = value.fma(code.number("scale"), value.of(Functions.ROUNDER));
              code.words("out").store(rounded.bits().plus(-Functions.ROUNDER_BITS));
            }));
  }

  private static Bits counter(Code code) {
    return code.counter(code.word("state") + " + SplitMix.GAMMA", "SplitMix.GAMMA");
  }

  private static void weigh(Code code) {
    Real logWeight = code.input("logWeight").load();
    // The depth has no sign, so its bits can be clamped, with no mask.
    Real depth =
        code.number("peak").minus(logWeight).bits().min(Double.doubleToRawLongBits(DEEPEST)).real();
    Real weight = Functions.halved(depth);
    Real fixed = weight.plus(WEIGHT_ROUNDER);
    code.output("weights").from(code.offset()).store(fixed.minus(WEIGHT_ROUNDER));
    code.words("sums");
    String rounders = " - n * " + Bits.literal(Double.doubleToRawLongBits(WEIGHT_ROUNDER)) + ";";
    code.afterLoop("sums[0] = " + code.sum(fixed.bits()) + rounders);
    code.afterLoop(
        "sums[1] = " + code.sum(weight.fma(weight, weight.of(WEIGHT_ROUNDER)).bits()) + rounders);
  }
}
