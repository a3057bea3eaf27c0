package org.glyap.generator;

/**
 * An array with an element for each lane.
 *
 * @param index of the present lane
 */
record Row(Code code, Value.Type type, String name, String index) {
  /** The lanes from this parameter on. */
  Row from(String offset) {
    return new Row(code, type, name, offset + " + i");
  }

  private Value element() {
    return code.isScalar()
        ? code.define(type, name + "[" + index + "]", false)
        : code.define(
            type,
            "%s.fromArray(%s, %s, %s)".formatted(type.vector, type.species, name, index),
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

  void store(Real real) {
    put(real.value());
  }

  void store(Bits bits) {
    put(type == Value.Type.BITS ? bits.value() : bits.real().value());
  }
}
