package org.glyap.internal.rmc;

import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Row;

/**
 * A host's own rows, which follow the particles of a population. They stay in the host's arrays, so
 * the host may write to them, or put others in their place, between two steps.
 */
public final class CarriedRows {
  private final TunedPopulation population;
  private final double[][] rows;

  /** The arrays that were last found to be sound. */
  private final double[][] checked;

  private final int[] ancestors;
  private final Row[] parents = {new Row(new double[0])};
  private final Row[] children;

  /** Takes the rows, of which there may be none, or refuses their shape. */
  public CarriedRows(TunedPopulation population, double[][] rows) {
    this.population = population;
    this.rows = rows;
    checked = new double[rows.length][];
    check();
    ancestors = new int[rows.length == 0 ? 0 : population.particles.size];
    children = new Row[] {new Row(new double[ancestors.length])};
  }

  /** Refuses a row of the wrong length, and one array in two rows, which would be moved twice. */
  public void check() {
    for (int row = 0; row < rows.length; row++) {
      if (rows[row] == null || rows[row] != checked[row]) {
        check(row);
        checked[row] = rows[row];
      }
    }
  }

  private void check(int row) {
    int size = population.particles.size;
    if (rows[row] == null || rows[row].length != size) {
      throw new IllegalArgumentException(
          "state[%s] has %s values, but there are %s particles"
              .formatted(row, rows[row] == null ? 0 : rows[row].length, size));
    }
    for (int other = 0; other < rows.length; other++) {
      if (other != row && rows[other] == rows[row]) {
        throw new IllegalArgumentException(
            "state[%s] and state[%s] are the same array".formatted(row, other));
      }
    }
  }

  /**
   * If there are rows, resamples now if that is due, and gives each child its ancestor's numbers.
   */
  public void resample() {
    if (rows.length > 0 && population.resample(ancestors)) {
      for (double[] row : rows) {
        parents[0].view(row);
        AncestorLoops.gather(parents, ancestors, 0, children, row.length);
        children[0].copyTo(parents[0], row.length);
      }
    }
  }

  /** Shows a cursor the number of rows and then their numbers. Format 1 had neither. */
  public void visit(SnapshotCursor cursor) {
    check();
    long stored = cursor.format() == 1 ? 0 : (long) cursor.shape(rows.length);
    Snapshot.refuseIf(
        stored != rows.length,
        "holds %s of a host's rows, but this population carries %s; call carry %s restore"
            .formatted(stored, rows.length, stored == 0 ? "after" : "with as many before"));
    for (double[] row : rows) {
      cursor.numbers(row);
    }
  }
}
