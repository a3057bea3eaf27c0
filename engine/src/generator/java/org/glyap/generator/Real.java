package org.glyap.generator;

/** A floating-point number in each lane. */
record Real(Value value) {
  /** The result of a comparison. */
  record Truth(Value value) {
    Real choose(Real then, Real otherwise) {
      return new Real(value.code().choose(value, then.value, otherwise.value));
    }

    Real choose(double then, Real otherwise) {
      return choose(otherwise.of(then), otherwise);
    }
  }

  Format format() {
    return value.code().format;
  }

  /** Returns a constant, for use in the method that is being written. */
  Real of(double constant) {
    return new Real(new Value(value.code(), Value.Type.REAL, format().literal(constant), false));
  }

  private Real binary(Real other, String scalarForm, String method) {
    return new Real(value.binary(Value.Type.REAL, other.value, scalarForm, method + "(%s)"));
  }

  Real plus(Real other) {
    return binary(other, "%s + %s", "add");
  }

  Real plus(double constant) {
    return plus(of(constant));
  }

  Real minus(Real other) {
    return binary(other, "%s - %s", "sub");
  }

  Real minus(double constant) {
    return minus(of(constant));
  }

  Real subtractedFrom(double constant) {
    return of(constant).minus(this);
  }

  Real times(Real other) {
    return binary(other, "%s * %s", "mul");
  }

  Real times(double constant) {
    return times(of(constant));
  }

  Real over(Real other) {
    return binary(other, "%s / %s", "div");
  }

  Real min(Real other) {
    return binary(other, "Math.min(%s, %s)", "min");
  }

  Real max(Real other) {
    return binary(other, "Math.max(%s, %s)", "max");
  }

  Real abs() {
    return new Real(value.unary(Value.Type.REAL, "Math.abs(%s)", "abs()"));
  }

  Real sqrt() {
    return new Real(value.unary(Value.Type.REAL, format().narrowed("Math.sqrt(%s)"), "sqrt()"));
  }

  /** Returns this number times the factor plus the term, rounded once. */
  Real fma(Real factor, Real term) {
    if (!value.vector() && factor.value.vector()) {
      return factor.fma(this, term);
    }
    boolean constants = !factor.value.vector() && !term.value.vector();
    String text =
        !value.vector()
            ? "Fused.fma(%s, %s, %s)"
                .formatted(value.text(), factor.value.text(), term.value.text())
            : "%s.fma(%s, %s)"
                .formatted(
                    value.text(),
                    constants ? factor.value.text() : factor.value.spreadLike(value),
                    constants ? term.value.text() : term.value.spreadLike(value));
    return new Real(value.code().define(Value.Type.REAL, text, value.vector()));
  }

  Real fma(double factor, double term) {
    return fma(of(factor), of(term));
  }

  /** The polynomial in this value, by Horner's rule. The constant term comes first. */
  Real polynomial(double... coefficients) {
    Real sum = of(coefficients[coefficients.length - 1]);
    for (int power = coefficients.length - 2; power >= 0; power--) {
      sum = sum.fma(this, of(coefficients[power]));
    }
    return sum;
  }

  private Truth compare(String operator, String name, double constant) {
    return new Truth(
        value.binary(
            Value.Type.TRUTH,
            of(constant).value,
            "%s " + operator + " %s",
            "compare(VectorOperators." + name + ", %s)"));
  }

  Truth isBelow(double constant) {
    return compare("<", "LT", constant);
  }

  Truth isAbove(double constant) {
    return compare(">", "GT", constant);
  }

  Truth is(double constant) {
    return compare("==", "EQ", constant);
  }

  /** Clamps this number to ±limit; NaN stays NaN. */
  Real clamped(double limit) {
    return isAbove(limit).choose(limit, isBelow(-limit).choose(-limit, this));
  }

  Bits bits() {
    return new Bits(
        value.unary(
            Value.Type.BITS,
            format().either("Double.doubleToRawLongBits(%s)", "Float.floatToRawIntBits(%s)"),
            format().either("reinterpretAsLongs()", "reinterpretAsInts()")));
  }
}
