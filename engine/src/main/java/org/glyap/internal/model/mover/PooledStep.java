package org.glyap.internal.model.mover;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.kernel.VectorBatch;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Poolable;

/**
 * The step of one population by a finite set of dense matrices. Copying long vectors between rows
 * would cost more than multiplying them, so they stay in a pool. A particle is only a length, which
 * the population weighs as a vector of one component, and the slot of its direction.
 *
 * <p>The pool has K slots for each of two generations, and a last one for the start. A child reads
 * its parent's slot, and writes one in the other half.
 */
public final class PooledStep implements Poolable.Pool {
  private static final int WIDTH = PanelMatrix.WIDTH;

  /** The rows of a particle. */
  private static final int LENGTH = 0;

  private static final int SLOT = 1;
  private static final int ROWS = 2;

  /** A row of floats can name no more slots. */
  private static final int MOST_SLOTS = 1 << 24;

  /** The numbers in a pool, which is one array. */
  private static final int MOST_NUMBERS = 1 << 30;

  /**
   * An image stays unscaled in the pool, unless its squared length is above this or below 1 over
   * it.
   */
  private static final double UNSCALED_SQUARE = 0x1p128;

  /**
   * The image of an unscaled vector could overflow if a matrix had a larger entry, and underflow if
   * it had none above 1 over this.
   */
  private static final double LARGEST_ENTRY = 0x1p900;

  /**
   * So many vectors share each pass over a matrix, and stay in the second-level cache meanwhile.
   */
  private static final int BATCH = 48;

  private final double[][] transposes;
  private final Discrete choice;
  private final int d;
  private final int size;
  private final int stride;
  private final double[] pool;

  /** For each slot, 1 over the length of its vector. */
  private final double[] scales;

  /** Takes the matrices as {@link #transposes} gives them. */
  public PooledStep(double[][] transposes, Discrete choice, int d, int size) {
    this.transposes = transposes;
    this.choice = choice;
    this.d = d;
    this.size = size;
    stride = columns(d);
    scales = new double[2 * size + 1];
    pool = new double[scales.length * stride];
  }

  /** Whether a pool can serve so many particles. */
  public static boolean suits(Matrices matrices, int size) {
    long slots = 2L * size + 1;
    return matrices.d() <= VectorBatch.LONGEST
        && slots <= MOST_SLOTS
        && slots * columns(matrices.d()) <= MOST_NUMBERS
        && IntStream.range(0, matrices.count())
            .mapToDouble(m -> Norms.largest(matrices.get(m)))
            .allMatch(
                entry -> entry == 0 || (entry >= 1 / LARGEST_ENTRY && entry <= LARGEST_ENTRY));
  }

  /** The numbers of one particle: its padded vector, its scale and its two rows. */
  public static int footprint(int d) {
    return columns(d) + 1 + ROWS;
  }

  /** The transpose of each matrix, in panels of eight columns. */
  public static double[][] transposes(Matrices matrices) {
    int d = matrices.d();
    double[][] transposes = new double[matrices.count()][columns(d) * d];
    for (int m = 0; m < transposes.length; m++) {
      double[] matrix = matrices.get(m);
      for (int row = 0; row < d; row++) {
        for (int column = 0; column < d; column++) {
          transposes[m][(row - row % WIDTH) * d + WIDTH * column + row % WIDTH] =
              matrix[row * d + column];
        }
      }
    }
    return transposes;
  }

  private static int columns(int d) {
    return (d + WIDTH - 1) / WIDTH * WIDTH;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public int rows() {
    return ROWS;
  }

  @Override
  public int draws() {
    return 1;
  }

  @Override
  public double[] particle(double[] start) {
    int slot = 2 * size;
    System.arraycopy(start, 0, pool, slot * stride, d);
    scales[slot] = 1;
    return new double[] {1, slot};
  }

  @Override
  public void roundVectors() {
    new Row(pool).roundToFloatDigits(2 * size * stride);
  }

  @Override
  public Mover mover(Tile tile) {
    return new PoolMover(tile);
  }

  /** Takes the lanes in order of their matrices. */
  private final class PoolMover implements Mover {
    private final Groups groups;
    private final int[] firstPlaces = new int[transposes.length];
    private final double[] vector = new double[d];
    private final double[] parents = VectorBatch.of(BATCH);
    private final double[] images = VectorBatch.of(BATCH);

    // For each place in that order: its lane, and where its parent begins in the pool.
    private final int[] lanes;
    private final int[] starts;

    // For each lane: its parent's scale, and its image's squared length, in eight parts and whole.
    private final double[] factors;
    private final double[] partialSquares;
    private final double[] squares;
    private final Row inverseLengths;
    private int firstParticle;

    PoolMover(Tile tile) {
      groups = new Groups(choice, tile);
      lanes = new int[tile.length()];
      starts = new int[tile.length()];
      factors = new double[tile.length()];
      partialSquares = new double[WIDTH * tile.length()];
      squares = new double[tile.length()];
      inverseLengths = tile.inDoubles().row();
    }

    @Override
    public void locate(int particle) {
      firstParticle = particle;
    }

    @Override
    public boolean isPlain() {
      return true;
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      int firstSlot = (rows[SLOT].get(0) < size ? size : 0) + firstParticle;
      groups.draw(kernel, draws, n);
      sortParents(rows[SLOT], n);
      multiply(kernel, firstSlot);
      findScales(kernel, firstSlot, n);
      writeParticles(rows, firstSlot, n);
    }

    private void sortParents(Row slots, int n) {
      for (int group = 0, place = 0; group < groups.count; group++) {
        firstPlaces[groups.drawn[group]] = place;
        place += groups.sizes[groups.drawn[group]];
      }
      for (int lane = 0; lane < n; lane++) {
        int slot = (int) slots.get(lane);
        int place = firstPlaces[groups.chosen[lane]] + groups.ranks[lane];
        lanes[place] = lane;
        starts[place] = slot * stride;
        factors[lane] = scales[slot];
      }
    }

    private void multiply(Kernel kernel, int firstSlot) {
      for (int group = 0; group < groups.count; group++) {
        int matrix = groups.drawn[group];
        int end = firstPlaces[matrix] + groups.sizes[matrix];
        for (int from = firstPlaces[matrix]; from < end; from += BATCH) {
          int count = Math.min(BATCH, end - from);
          kernel.batchGather(pool, starts, from, stride, parents, count);
          kernel.batchProduct(transposes[matrix], d, stride, parents, images, count);
          kernel.batchScale(
              images,
              stride,
              factors,
              pool,
              firstSlot * stride,
              partialSquares,
              lanes,
              from,
              count);
        }
      }
    }

    private void findScales(Kernel kernel, int firstSlot, int n) {
      double[] parts = partialSquares;
      for (int lane = 0, at = 0; lane < n; lane++, at += WIDTH) {
        squares[lane] =
            parts[at]
                + parts[at + 1]
                + (parts[at + 2] + parts[at + 3])
                + (parts[at + 4] + parts[at + 5] + (parts[at + 6] + parts[at + 7]));
      }
      System.arraycopy(squares, 0, inverseLengths.doubles(), 0, n);
      kernel.inverseRoot(inverseLengths, n);
      System.arraycopy(inverseLengths.doubles(), 0, scales, firstSlot, n);
    }

    private void writeParticles(Row[] rows, int firstSlot, int n) {
      Row lengths = rows[LENGTH];
      Row slots = rows[SLOT];
      for (int lane = 0; lane < n; lane++) {
        double square = squares[lane];
        int slot = firstSlot + lane;
        boolean moderate = square < UNSCALED_SQUARE && square > 1 / UNSCALED_SQUARE;
        lengths.set(lane, lengths.get(lane) * (moderate ? square * scales[slot] : normalise(slot)));
        slots.set(lane, slot);
      }
    }

    /** Brings the vector in a slot to length 1, and returns the length that it had. */
    private double normalise(int slot) {
      System.arraycopy(pool, slot * stride, vector, 0, d);
      double logLength = Norms.normalise(vector);
      if (logLength == Double.NEGATIVE_INFINITY) {
        // Any direction will do for a particle with no future.
        vector[0] = 1;
      }
      System.arraycopy(vector, 0, pool, slot * stride, d);
      scales[slot] = 1;
      return Elementary.exp2(logLength);
    }
  }
}
