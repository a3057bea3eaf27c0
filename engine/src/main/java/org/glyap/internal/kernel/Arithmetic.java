package org.glyap.internal.kernel;

/** The kind of number in a row, and so in the loops that work on it. */
public enum Arithmetic {
  DOUBLE(0x1p511, 0x1p-50),
  SINGLE(0x1p63, 0x1p-21);

  private final double moderate;
  private final double weightUnit;

  Arithmetic(double moderate, double weightUnit) {
    this.moderate = moderate;
    this.weightUnit = weightUnit;
  }

  /** Whether a number is positive, and far from overflow and underflow. */
  public boolean isModerate(double x) {
    return x >= 1 / moderate && x < 4 * moderate;
  }

  /** Returns the unit to a multiple of which {@link Loops#weigh} rounds each weight. */
  public double weightUnit() {
    return weightUnit;
  }

  /** Returns the shape of rows that hold the given number of particles, with padding. */
  public Tile tile(int particles) {
    return new Tile(this, Kernel.padded(particles));
  }
}
