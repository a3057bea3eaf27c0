package org.glyap.generator;

/** A binary floating-point format, and the integers of its width. */
enum Format {
  DOUBLE("Double", 64, 52, Fits.DOUBLE),
  SINGLE("Float", 32, 23, Fits.SINGLE);

  /** The class that boxes such a number. */
  final String box;

  final int width;

  /** The bits after the point. */
  final int fraction;

  /** What is added to an exponent before it is stored. */
  final int bias;

  /** Adding this rounds to an integer, which is then the low bits. AVX2 has no such conversion. */
  final double rounder;

  final Fits fits;

  Format(String box, int width, int fraction, Fits fits) {
    this.box = box;
    this.width = width;
    this.fraction = fraction;
    this.fits = fits;
    bias = (1 << (width - fraction - 2)) - 1;
    rounder = Math.scalb(1.5, fraction);
  }

  /** Returns the first text if this is the format of doubles, and otherwise the second. */
  String either(String ofDouble, String ofSingle) {
    return this == DOUBLE ? ofDouble : ofSingle;
  }

  /** The field of a row that holds its lanes. */
  String field() {
    return either("doubles", "floats");
  }

  /** An expression of type double, rounded to this format. */
  String narrowed(String expression) {
    return either("%s", "(float) (%s)").formatted(expression);
  }

  long bits(double x) {
    return this == DOUBLE ? Double.doubleToRawLongBits(x) : Float.floatToRawIntBits((float) x);
  }

  String literal(double x) {
    if (Double.isFinite(x)) {
      return either(Double.toString(x), (float) x + "f");
    }
    return box + (Double.isNaN(x) ? ".NaN" : x > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
  }

  String literal(long bits) {
    return "0x" + either(Long.toHexString(bits) + "L", Integer.toHexString((int) bits));
  }

  String scalar(Value.Type type) {
    return switch (type) {
      case REAL -> either("double", "float");
      case BITS -> either("long", "int");
      case TRUTH -> "boolean";
    };
  }

  String vector(Value.Type type) {
    return switch (type) {
      case REAL -> box + "Vector";
      case BITS -> either("LongVector", "IntVector");
      case TRUTH -> "VectorMask<" + box + ">";
    };
  }

  /** A call of one of the vector class's factories, with its species first. */
  String factory(Value.Type type, String method, String arguments) {
    String species =
        type == Value.Type.BITS ? either("LONGS", "INTS") : either("DOUBLES", "FLOATS");
    return "%s.%s(%s, %s)".formatted(vector(type), method, species, arguments);
  }

  /** The constant that counts a vector's lanes. */
  String lanes() {
    return either("LANES", "SINGLE_LANES");
  }
}
