package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;

/** Each lane's choice among a few values, by the ascending cuts that its key has reached. */
final class Choice {
  private final Code code;
  private final String cuts;
  private final int count;
  private final List<Real.Truth> below = new ArrayList<>();
  private final List<Bits> reached = new ArrayList<>();
  private String index = "0";

  /** Declares the cuts, of which there may be fewer than this count. */
  Choice(Code code, Real key, int count) {
    this.code = code;
    this.count = count;
    cuts = code.parameter("double[]", "cuts", "data.cuts[round % " + (count + 1) + "]");
    for (int k = 0; k < count; k++) {
      Real cut =
          code.narrowed("%s < cuts.length ? cuts[%s] : Double.POSITIVE_INFINITY".formatted(k, k));
      if (code.isScalar()) {
        // The sign bit of the difference counts without a branch, which would be a coin toss.
        index +=
            " + 1 - (int) "
                + key.minus(cut).bits().shiftedDown(code.format.width - 1).value().text();
      } else if (code.target == Target.NARROW) {
        reached.add(key.minus(cut).bits().shiftedDown(63).plus(-1));
      } else {
        below.add(new Real.Truth(key.value().binary(Value.Type.TRUTH, cut.value(), "", "lt(%s)")));
      }
    }
  }

  /** The chosen one of the values that begin at this place in the table. */
  Real of(String table, String first) {
    if (code.isScalar()) {
      return code.lookUp("%s[%s + %s]".formatted(table, first, index));
    }
    List<Real> values = new ArrayList<>();
    for (int k = 0; k <= count; k++) {
      values.add(
          code.narrowed("%s[%s + Math.min(%s, %s.length)]".formatted(table, first, k, cuts)));
    }
    if (code.target == Target.NARROW) {
      return byFlips(values);
    }
    Real chosen = values.get(count);
    for (int k = count - 1; k >= 0; k--) {
      chosen = below.get(k).choose(values.get(k), chosen);
    }
    return chosen;
  }

  /** Each cut that is reached flips the bits in which its value differs from the one before. */
  private Real byFlips(List<Real> values) {
    List<String> bits =
        values.stream()
            .map(value -> "Double.doubleToRawLongBits(" + value.value().text() + ")")
            .toList();
    Bits chosen = new Bits(code.invariant(Value.Type.BITS, bits.get(0)));
    for (int k = 0; k < count; k++) {
      Bits flips = new Bits(code.invariant(Value.Type.BITS, bits.get(k) + " ^ " + bits.get(k + 1)));
      chosen = reached.get(k).and(flips).xor(chosen);
    }
    return chosen.real();
  }
}
