package org.glyap.internal.model.wire;

import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Trait;

/**
 * A sparse square matrix on the sites of a slice. A complex one is held as a real one of twice the
 * size; see {@link Trait#COMPLEX}. Not thread-safe.
 */
public final class Hopping {
  /** A coupling that loses more digits than this to its inverse is as good as singular. */
  private static final double WORST_CONDITION = 1e10;

  public final int size;
  private final List<Int2DoubleSortedMap> rows;

  /** Makes a matrix of zeros. */
  Hopping(int size) {
    this.size = size;
    rows = Stream.<Int2DoubleSortedMap>generate(Int2DoubleAVLTreeMap::new).limit(size).toList();
  }

  public static Hopping identity(int size) {
    Hopping identity = new Hopping(size);
    IntStream.range(0, size).forEach(i -> identity.add(i, i, 1));
    return identity;
  }

  public static Hopping of(double[] entries, int size) {
    Hopping matrix = new Hopping(size);
    for (int e = 0; e < entries.length; e++) {
      matrix.add(e / size, e % size, entries[e]);
    }
    return matrix;
  }

  /**
   * Returns hopping 1 between neighbours on a periodic lattice. On a side of 1 or 2, hops add up.
   */
  static Hopping periodic(int side, int dimensions) {
    int sites = (int) Math.pow(side, dimensions);
    Hopping matrix = new Hopping(sites);
    for (int site = 0; site < sites; site++) {
      for (int axis = 0, step = 1; axis < dimensions; axis++, step *= side) {
        int next = site / step % side == side - 1 ? site - (side - 1) * step : site + step;
        matrix.add(site, next, 1);
        matrix.add(next, site, 1);
      }
    }
    return matrix;
  }

  void add(int row, int column, double value) {
    if (value != 0) {
      rows.get(row).mergeDouble(column, value, Double::sum);
    }
  }

  /** The entries of a row, by column. */
  Int2DoubleSortedMap row(int row) {
    return rows.get(row);
  }

  Hopping transposed() {
    Hopping transposed = new Hopping(size);
    IntStream.range(0, size)
        .forEach(i -> row(i).forEach((j, value) -> transposed.add(j, i, value)));
    return transposed;
  }

  Hopping times(Hopping right) {
    Hopping product = new Hopping(size);
    for (int i = 0; i < size; i++) {
      for (Int2DoubleMap.Entry left : row(i).int2DoubleEntrySet()) {
        for (Int2DoubleMap.Entry other : right.row(left.getIntKey()).int2DoubleEntrySet()) {
          product.add(i, other.getIntKey(), left.getDoubleValue() * other.getDoubleValue());
        }
      }
    }
    return product;
  }

  /** Whether it equals its transpose, to the rounding of each entry. */
  boolean isSymmetric() {
    for (int i = 0; i < size; i++) {
      for (int j : row(i).keySet()) {
        if (!(Math.abs(row(i).get(j) - row(j).get(i)) <= 1e-15 * norm(i))) {
          return false;
        }
      }
    }
    return true;
  }

  private double norm(int row) {
    return row(row).values().doubleStream().map(Math::abs).sum();
  }

  private double norm() {
    return IntStream.range(0, size).mapToDouble(this::norm).max().orElseThrow();
  }

  /** Returns the inverse; none if the matrix is singular, or nearly so. */
  Optional<Hopping> inverse() {
    Hopping inverse = new Hopping(size);
    // The blocks that no entry joins are inverted apart, so a diagonal matrix costs its entries.
    for (int[] block : blocks()) {
      int n = block.length;
      double[] entries =
          Dense.tabulate(Math.multiplyExact(n, n), e -> row(block[e / n]).get(block[e % n]));
      double[] solved = Dense.identity(n);
      if (!Dense.solve(entries, n, solved)) {
        return Optional.empty();
      }
      IntStream.range(0, n * n).forEach(e -> inverse.add(block[e / n], block[e % n], solved[e]));
    }
    return Optional.of(inverse).filter(inverted -> norm() * inverted.norm() < WORST_CONDITION);
  }

  private List<int[]> blocks() {
    Hopping transposed = transposed();
    BitSet seen = new BitSet();
    List<int[]> blocks = new ArrayList<>();
    for (int first = 0; first < size; first = seen.nextClearBit(first)) {
      IntArrayList block = IntArrayList.of(first);
      seen.set(first);
      for (int next = 0; next < block.size(); next++) {
        for (Hopping side : List.of(this, transposed)) {
          for (int other : side.row(block.getInt(next)).keySet()) {
            if (!seen.get(other)) {
              seen.set(other);
              block.add(other);
            }
          }
        }
      }
      blocks.add(block.toIntArray());
    }
    return blocks;
  }

  /** Checks the real part, and any imaginary part, of a user's sites×sites matrix. */
  public static List<double[]> parts(String name, int sites, double[][][] parts) {
    Matrices matrices = Definitions.at("'" + name + "'", () -> Matrices.of(parts));
    if (matrices.d() != sites || matrices.count() > 2) {
      throw new IllegalArgumentException(
          "'" + name + "': it must have one or two parts, each " + sites + "×" + sites);
    }
    return matrices.list();
  }
}
