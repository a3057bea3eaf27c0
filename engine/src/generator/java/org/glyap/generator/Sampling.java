package org.glyap.generator;

import java.util.List;

/** The loops that make random numbers and weights. */
final class Sampling {
  /** Adding this to a weight in [0, 1] rounds it to a multiple of 2⁻⁵⁰, or in floats 2⁻²¹. */
  private static final double WEIGHT_ROUNDER = 4;

  /** A weight that is halved this often rounds to zero. */
  private static final double DEEPEST = 100;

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
            "halvedBits",
            "The values of {@link #bits}, each as two ints with the lower half first.",
            code -> {
              Bits counter = counter(code);
              Row spare = code.words("spare");
              Bits mixed = Functions.mix(counter, half -> code.betweenProducts(half, spare));
              // C2 vectorises a scalar loop only if all its lanes have one width.
              code.ints("out").storeHalves(code.isScalar() ? code.nextPass(mixed, spare) : mixed);
            }),
        new Routine(
            "uniform",
            "Numbers strictly between 0 and 1. Doubles come from the values of {@link #bits}."
                + " Floats come from its first value alone, which is the start and the step of a"
                + " 32-bit counter: so any two lanes are independent even before they are mixed.",
            Sampling::uniform),
        new Routine(
            "lattice",
            "The fractions (start + i·step)/2⁶⁴, each turned into a number strictly between 0 and"
                + " 1. Floats use the upper halves of the start and the step.",
            code -> {
              Bits counter =
                  code.counter(upper(code, code.word("start")), upper(code, code.word("step")));
              code.output("out").store(Functions.fraction(counter));
            }),
        new Routine(
            "weigh",
            "Writes 2^(logWeight − peak) from the offset on, rounded to a multiple of the {@link"
                + " Arithmetic#weightUnit unit}. The sums receive the total of the weights, then of"
                + " their squares, in those units: as exact integers they do not depend on the"
                + " number of lanes. The peak is at least every log weight, and not −0; n is a"
                + " multiple of the padding, at most 1024.",
            Sampling::weigh),
        new Routine(
            "weighLinearly",
            "Writes and sums the weights a·x, which are at most 1, as {@link #weigh} does.",
            code -> {
              Real a = code.number("a");
              store(code, code.input("x").load().times(a));
            }),
        new Routine(
            "quantise",
            "Rounds the scale times the values from the offset on to integers below 2⁵¹.",
            code -> {
              Real value = code.widenedInput("values").from(code.offset()).load();
              Real rounded = value.fma(code.number("scale"), value.of(code.format.rounder));
              code.words("out").store(rounded.bits().plus(-code.format.bits(code.format.rounder)));
            }));
  }

  private static Bits counter(Code code) {
    return code.counter(code.word("state") + " + SplitMix.GAMMA", "SplitMix.GAMMA");
  }

  /** Returns the upper bits of a long, as many as fit a lane. */
  private static String upper(Code code, String word) {
    return code.format.either(word, "(int) (" + word + " >>> 32)");
  }

  private static void uniform(Code code) {
    if (code.format == Format.SINGLE) {
      // AVX2 multiplies ints in one instruction, and longs in seven.
      String key = "SplitMix.next(" + code.word("state") + ")";
      Bits counter = code.counter(upper(code, key), "(int) " + key + " | 1");
      code.output("out").store(Functions.fraction(Functions.mix32(counter)));
      return;
    }
    Bits counter = counter(code);
    Row out = code.output("out");
    out.store(Functions.fraction(Functions.mix(counter, half -> code.betweenProducts(half, out))));
  }

  private static void weigh(Code code) {
    Real logWeight = code.input("logWeight").load();
    // The depth has no sign, so its bits can be clamped, with no mask.
    Real depth = code.number("peak").minus(logWeight).bits().min(code.format.bits(DEEPEST)).real();
    store(code, Functions.halved(depth));
  }

  private static void store(Code code, Real weight) {
    Real fixed = weight.plus(WEIGHT_ROUNDER);
    code.output("weights").from(code.offset()).store(fixed.minus(WEIGHT_ROUNDER));
    code.words("sums");
    addUp(code, 0, fixed);
    addUp(code, 1, weight.fma(weight, weight.of(WEIGHT_ROUNDER)));
  }

  /** Sums the lanes as integers. The rounders' bits wrap round and cancel; the rest has no sign. */
  private static void addUp(Code code, int place, Real fixed) {
    Format format = code.format;
    String total = code.sum(fixed.bits()) + " - n * " + format.literal(format.bits(WEIGHT_ROUNDER));
    code.afterLoop(
        "sums["
            + place
            + "] = "
            + format.either(total, "Integer.toUnsignedLong(" + total + ")")
            + ";");
  }
}
