package org.glyap.internal.rmc;

import java.util.Arrays;
import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.jspecify.annotations.Nullable;

/**
 * The one store of particles, as a structure of arrays: each row holds one number of every
 * particle. Resampling gives each child all the rows of its ancestor. Not thread-safe.
 *
 * <p>A {@link TunedPopulation} weighs and resamples its particles a tile at a time. Any other
 * population adds a {@linkplain #addRow row} for whatever its children inherit, and gives the store
 * a {@linkplain #prioritise priority} for each particle.
 */
public final class Particles {
  /** The number of particles. */
  public final int size;

  /** The rows that a {@link Step} moves: the vector, then the state. */
  public final Row[] rows;

  /** Where the next generation is written; the same rows, if resampling is in place. */
  final Row[] next;

  final Weights weights;
  final Resampler resampler;

  /** The scratch space of the calling thread. */
  final Resampler.Scratch scratch;

  /** Each particle's parent; empty if resampling is in place and nobody asks for them. */
  int[] ancestors;

  private final Tile shape;
  private Row[] extras = {};
  private Row[] nextExtras = {};

  /** Particles that are resampled systematically, in the order of an ordering if there is one. */
  public Particles(int rows, int size, Arithmetic arithmetic, @Nullable Ordering ordering) {
    this(rows, new Weights(arithmetic, size, false, false), Scheme.SYSTEMATIC, ordering, false);
  }

  Particles(
      int rowCount, Weights weights, Scheme scheme, @Nullable Ordering ordering, boolean inPlace) {
    this.weights = weights;
    size = weights.size;
    shape = weights.values.arithmetic().tile(size);
    rows = shape.rows(rowCount);
    next = inPlace ? rows : shape.rows(rowCount);
    ancestors = new int[inPlace ? 0 : size];
    resampler =
        inPlace ? new InPlaceResampler(weights, rows) : Resampler.of(scheme, weights, ordering);
    scratch = resampler.newScratch();
  }

  /** The bytes of two generations, with their weights, their ancestors and one thread's tile. */
  public static double bytes(Step step, int size) {
    return (16.0 * step.rows() + 20) * size + 32.0 * step.rows() * Math.min(size, Propagator.TILE);
  }

  /** Adds a row of zeros that children inherit, such as a log length or a weight. */
  public Row addRow() {
    int count = extras.length;
    extras = Arrays.copyOf(extras, count + 1);
    nextExtras = Arrays.copyOf(nextExtras, count + 1);
    extras[count] = shape.row();
    nextExtras[count] = shape.row();
    return extras[count];
  }

  /**
   * Sets each particle's expected number of children in proportion to its priority, so that they
   * sum to {@code children}. The store must hold doubles.
   *
   * @return the priority that one child stands for
   */
  public double prioritise(Kernel kernel, Row priorities, int children) {
    weights.setAll(kernel, priorities, false, scratch);
    return Elementary.exp2(weights.combine(children));
  }

  /**
   * Sets the expected numbers of K children, from the base-2 logarithms of the priorities.
   *
   * @return log₂ of the priority that one child stands for
   */
  public double prioritiseByLogs(Kernel kernel, Row logPriorities) {
    weights.setAll(kernel, logPriorities, true, scratch);
    return weights.combine(size);
  }

  /** The effective sample size of the priorities. */
  public double effectiveSize() {
    return weights.effectiveSize();
  }

  /**
   * Replaces the particles by their children, which fill the lanes from 0. It does nothing if the
   * priorities were all zero, or one was infinite.
   */
  public void resample(Kernel kernel, long stream) {
    if (Double.isFinite(weights.logMean())) {
      resampler.chooseAll(kernel, stream, scratch, ancestors);
      follow(this);
    }
  }

  /** Replaces the particles by the children that a store, this or another, has just chosen. */
  public void follow(Particles leader) {
    AncestorLoops.gather(rows, leader.ancestors, 0, next, leader.weights.children);
    AncestorLoops.gather(extras, leader.ancestors, 0, nextExtras, leader.weights.children);
    swapGenerations();
  }

  /** Makes the next generation the present one. Whoever holds a row sees its new numbers. */
  void swapGenerations() {
    for (int row = 0; row < rows.length; row++) {
      rows[row].exchange(next[row]);
    }
    for (int row = 0; row < extras.length; row++) {
      extras[row].exchange(nextExtras[row]);
    }
  }

  /**
   * Fills an array with the indices of some items, by systematic resampling.
   *
   * @param priorities none negative, and not all zero
   * @return the priority that one index stands for
   */
  public static double draw(double[] priorities, long stream, int[] indices) {
    Particles items = new Particles(0, priorities.length, Arithmetic.DOUBLE, null);
    double spacing = items.prioritise(Kernels.SCALAR, new Row(priorities), indices.length);
    items.resampler.chooseAll(Kernels.SCALAR, stream, items.scratch, indices);
    return spacing;
  }
}
