package org.glyap.generator;

/** An integer in each lane, as wide as a {@link Real}. */
record Bits(Value value) {
  /** Returns a constant, for use in the method that is being written. */
  Bits of(long constant) {
    return new Bits(new Value(value.code(), Value.Type.BITS, format().literal(constant), false));
  }

  Format format() {
    return value.code().format;
  }

  private Bits binary(Bits other, String scalarForm, String call) {
    return new Bits(value.binary(Value.Type.BITS, other.value, scalarForm, call));
  }

  Bits plus(Bits other) {
    return binary(other, "%s + %s", "add(%s)");
  }

  Bits plus(long constant) {
    return plus(of(constant));
  }

  Bits minus(Bits other) {
    return binary(other, "%s - %s", "sub(%s)");
  }

  Bits times(Bits other) {
    return binary(other, "%s * %s", "mul(%s)");
  }

  Bits times(long constant) {
    return times(of(constant));
  }

  Bits and(Bits other) {
    return binary(other, "%s & %s", "and(%s)");
  }

  Bits and(long constant) {
    return and(of(constant));
  }

  Bits or(long constant) {
    return binary(of(constant), "%s | %s", "or(%s)");
  }

  Bits xor(Bits other) {
    return binary(other, "%s ^ %s", "lanewise(VectorOperators.XOR, %s)");
  }

  Bits min(Bits other) {
    return binary(other, "Math.min(%s, %s)", "min(%s)");
  }

  Bits min(long constant) {
    return min(of(constant));
  }

  Bits max(Bits other) {
    return binary(other, "Math.max(%s, %s)", "max(%s)");
  }

  /** All ones where the lane is negative, and zero elsewhere. */
  Bits signs() {
    int places = format().width - 1;
    return new Bits(
        value.unary(
            Value.Type.BITS, "%s >> " + places, "lanewise(VectorOperators.ASHR, " + places + ")"));
  }

  Bits shiftedUp(int places) {
    return new Bits(
        value.unary(
            Value.Type.BITS, "%s << " + places, "lanewise(VectorOperators.LSHL, " + places + ")"));
  }

  /** Shifts right, with zeros coming in. */
  Bits shiftedDown(int places) {
    return new Bits(
        value.unary(
            Value.Type.BITS, "%s >>> " + places, "lanewise(VectorOperators.LSHR, " + places + ")"));
  }

  Real real() {
    return new Real(
        value.unary(
            Value.Type.REAL,
            format().either("Double.longBitsToDouble(%s)", "Float.intBitsToFloat(%s)"),
            format().either("reinterpretAsDoubles()", "reinterpretAsFloats()")));
  }
}
