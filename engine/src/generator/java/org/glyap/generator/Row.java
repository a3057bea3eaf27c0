package org.glyap.generator;

/**
 * An array with an element for each lane.
 *
 * @param stored the format of its elements; floats may be loaded into lanes of doubles
 * @param index of the present lane
 */
record Row(Code code, Value.Type type, Format stored, String name, String index) {
  /** Returns a view that begins at the offset, which is the name of a parameter. */
  Row from(String offset) {
    return at(offset + " + i");
  }

  Row at(String otherIndex) {
    return new Row(code, type, stored, name, otherIndex);
  }

  private Value element() {
    if (code.isScalar()) {
      return code.define(type, name + "[" + index + "]", false);
    }
    String place = name + ", " + index;
    if (stored == code.format) {
      return code.define(type, stored.factory(type, "fromArray", place), true);
    }
    code.needsFourLanes = true;
    return code.define(
        type,
        "(DoubleVector) FloatVector.fromArray(HALVES, %s).convertShape(VectorOperators.F2D, DOUBLES, 0)"
            .formatted(place),
        true);
  }

  private void put(Value value) {
    code.line(
        code.isScalar()
            ? "%s[%s] = %s;".formatted(name, index, value.text())
            : "%s.intoArray(%s, %s);".formatted(value.text(), name, index));
  }

  Real load() {
    return new Real(element());
  }

  Bits loadBits() {
    return type == Value.Type.BITS ? new Bits(element()) : load().bits();
  }

  /** Lanes of doubles are rounded if they go into floats. */
  void store(Real real) {
    if (stored == code.format) {
      put(real.value());
      return;
    }
    code.needsFourLanes = true;
    String text = real.value().text();
    put(
        new Value(
            code,
            type,
            code.isScalar()
                ? "(float) " + text
                : "((FloatVector) %s.convertShape(VectorOperators.D2F, HALVES, 0))".formatted(text),
            !code.isScalar()));
  }

  /** Stores each long as two ints, the lower half first. */
  void storeHalves(Bits bits) {
    String text = bits.value().text();
    code.line(
        code.isScalar()
            ? "%1$s[2 * i] = (int) %2$s; %1$s[2 * i + 1] = (int) (%2$s >>> 32);"
                .formatted(name, text)
            : "%s.reinterpretAsInts().intoArray(%s, 2 * i);".formatted(text, name));
  }

  void store(Bits bits) {
    put(type == Value.Type.BITS ? bits.value() : bits.real().value());
  }
}
