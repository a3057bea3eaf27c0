package org.glyap.generator;

/**
 * A value in the code that is being written.
 *
 * @param text a variable, or a literal
 * @param vector false in scalar code, and for a value that is the same in every lane
 */
record Value(Code code, Type type, String text, boolean vector) {
  enum Type {
    REAL,
    BITS,
    TRUTH
  }

  /** Returns this value's text as a vector, broadcast through the other if it is a scalar. */
  String spreadLike(Value other) {
    return vector ? text : other.text + ".broadcast(" + text + ")";
  }

  /**
   * An operation of this value alone.
   *
   * @param scalarForm with %s for this value
   * @param call on a vector
   */
  Value unary(Type result, String scalarForm, String call) {
    return code.define(result, vector ? text + "." + call : scalarForm.formatted(text), vector);
  }

  /**
   * An operation of two values.
   *
   * @param scalarForm with %s for each
   * @param call on a vector, with %s for the other
   */
  Value binary(Type result, Value other, String scalarForm, String call) {
    return vector || other.vector
        ? code.define(result, spreadLike(other) + "." + call.formatted(other.text), true)
        : code.define(result, scalarForm.formatted(text, other.text), false);
  }
}
