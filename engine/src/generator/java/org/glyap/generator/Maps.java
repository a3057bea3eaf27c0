package org.glyap.generator;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The loops that work lane by lane. An output may be one of the inputs. */
final class Maps {
  private Maps() {}

  /** A loop whose last array receives a value. */
  private static Routine map(String name, String meaning, Function<Code, Real> value) {
    return new Routine(
        name,
        meaning,
        code -> {
          Real result = value.apply(code);
          code.output("out").store(result);
        });
  }

  /** Declares a, x and b, and gives a·x + b. */
  private static Real affine(Code code) {
    return code.number("a").fma(x(code), code.number("b"));
  }

  private static Real x(Code code) {
    return code.input("x").load();
  }

  private static Real y(Code code) {
    return code.input("y").load();
  }

  private static Real z(Code code) {
    return code.input("z").load();
  }

  /** Adding and subtracting the rounder gives the nearest whole number, unless x is huge. */
  private static Real floor(Real x) {
    double rounder = x.format().rounder;
    Real nearest = x.plus(rounder).minus(rounder);
    Real below = nearest.minus(x).isAbove(0).choose(nearest.minus(1), nearest);
    return x.abs().isBelow(rounder / 3).choose(below, x);
  }

  /** A quotient that was rounded up to a whole number leaves a remainder of the wrong sign. */
  private static Real mod(Code code) {
    Real x = x(code);
    Real y = y(code);
    Real rest = floor(x.over(y)).times(-1).fma(y, x);
    return rest.over(y).isBelow(0).choose(rest.plus(y), rest);
  }

  /** Declares a and x, and gives a times a function of x. */
  private static Real scaled(Code code, UnaryOperator<Real> function) {
    Real a = code.number("a");
    return function.apply(x(code)).times(a);
  }

  static List<Routine> arithmetic() {
    return List.of(
        map("affine", "a·x + b.", Maps::affine),
        map("add", "x + y.", code -> x(code).plus(y(code))),
        map("widen", "x, in a row of doubles.", code -> code.widenedInput("x").load()),
        map(
            "addWidened",
            "x + y, where all but x are rows of doubles.",
            code -> code.widenedInput("x").load().plus(y(code))),
        map(
            "combine",
            "a·x + b·y + c.",
            code -> code.number("a").fma(x(code), code.number("b").fma(y(code), code.number("c")))),
        map("multiply", "a·x·y + b.", code -> scaled(code, x -> x).fma(y(code), code.number("b"))),
        new Routine(
            "addProduct",
            "Adds a·x·y to the sum.",
            code -> {
              Real ax = scaled(code, x -> x);
              Real y = y(code);
              Row sum = code.output("sum");
              sum.store(ax.fma(y, sum.load()));
            }),
        map(
            "multiplyAdd",
            "a·x·y + b·z + c.",
            code ->
                scaled(code, x -> x).fma(y(code), code.number("b").fma(z(code), code.number("c")))),
        map(
            "combineThree",
            "a·x + b·y + c·z.",
            code ->
                code.number("a")
                    .fma(x(code), code.number("b").fma(y(code), code.number("c").times(z(code))))),
        map("floor", "The greatest whole number that is not above x.", code -> floor(x(code))),
        map("mod", "The remainder of x / y that has the sign of y.", Maps::mod),
        map("divide", "x / y.", code -> x(code).over(y(code))),
        map("sqrt", "√x.", code -> x(code).sqrt()),
        map("abs", "|a·x + b|.", code -> affine(code).abs()),
        map(
            "sign",
            "The sign of x; NaN stays NaN.",
            code -> {
              Real x = x(code);
              return x.isBelow(0).choose(-1, x.isAbove(0).choose(1, x));
            }),
        map(
            "when",
            "x·y, and 0 where x is 0 whatever y is.",
            code -> {
              Real x = x(code);
              return x.is(0).choose(0, x.times(y(code)));
            }),
        map("min", "The smaller of x and y.", code -> x(code).min(y(code))),
        map("max", "The larger of x and y.", code -> x(code).max(y(code))),
        map(
            "wrap",
            "a·x less the nearest integer, plus ½: a number from 0 to 1.",
            code -> {
              Real ax = scaled(code, x -> x);
              double rounder = code.format.rounder;
              return ax.minus(ax.plus(rounder).minus(rounder)).plus(0.5);
            }),
        new Routine(
            "tilt",
            "Replaces t by √|1 − t²|·x + t·y.",
            code -> {
              Real x = x(code);
              Real y = y(code);
              Row row = code.output("t");
              Real t = row.load();
              row.store(t.fma(t, t.of(-1)).abs().sqrt().fma(x, t.times(y)));
            }));
  }

  static List<Routine> functions() {
    return List.of(
        map(
            "sine",
            "amplitude·sin 2π(a·x + b).",
            code -> {
              Real amplitude = code.number("amplitude");
              return Functions.sinTurns(affine(code)).times(amplitude);
            }),
        new Routine(
            "shear",
            "Adds amplitude·cos(2π·turns)·x to the sum, for turns between 0 and 1.",
            code -> {
              Real amplitude = code.number("amplitude");
              Real cosine = Functions.cosTurns(code.input("turns").load());
              Real source = x(code).times(amplitude);
              Row sum = code.output("sum");
              sum.store(cosine.fma(source, sum.load()));
            }),
        map("exp2", "2^(a·x + b).", code -> Functions.exp2(affine(code))),
        map("log2", "a·log₂ x.", code -> scaled(code, Functions::log2)),
        map(
            "log2Ordinary",
            "a·log₂ x, for x positive, finite and not subnormal.",
            code -> scaled(code, Functions::log2Ordinary)),
        map("tanh", "tanh x.", code -> Functions.tanh(x(code))),
        map(
            "normalDepth",
            "−log₂ 4x(1 − x), for an x from {@link #uniform}: the first half of {@link #normal}.",
            code -> Functions.normalDepth(x(code))),
        map(
            "normal",
            "deviation·Φ⁻¹(x) + mean, given the {@link #normalDepth} of x.",
            code -> {
              Real mean = code.number("mean");
              Real deviation = code.number("deviation");
              return Functions.normalQuantile(x(code), code.input("depth").load())
                  .fma(deviation, mean);
            }));
  }
}
