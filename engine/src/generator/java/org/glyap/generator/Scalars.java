package org.glyap.generator;

import java.util.List;
import java.util.function.UnaryOperator;

/** The functions of one number that code outside the loops needs, with the loops' own bits. */
final class Scalars {
  private Scalars() {}

  private static Routine real(String name, String meaning, UnaryOperator<Real> function) {
    return new Routine(
        name,
        meaning,
        code -> code.returns("double", function.apply(code.number("x")).value().text()));
  }

  private static Bits word(Code code) {
    return new Bits(new Value(code, Value.Type.BITS, code.word("bits"), false));
  }

  static List<Routine> all() {
    return List.of(
        real("sinTurns", "sin 2πx, for |x| below 2⁵⁰.", Functions::sinTurns),
        real("log2", "log₂ x.", Functions::log2),
        real("exp2", "2^x.", Functions::exp2),
        real("tanh", "tanh x.", Functions::tanh),
        real(
            "normalQuantile",
            "The standard normal quantile, for x between 2⁻⁵³ and 1 − 2⁻⁵³.",
            x -> Functions.normalQuantile(x, Functions.normalDepth(x))),
        new Routine(
            "mix",
            "SplitMix64's mixing function.",
            code -> code.returns("long", Functions.mix(word(code), half -> half).value().text())),
        new Routine(
            "fraction",
            "Maps the top 52 bits into (0, 1), never onto an end.",
            code -> code.returns("double", Functions.fraction(word(code)).value().text())));
  }
}
