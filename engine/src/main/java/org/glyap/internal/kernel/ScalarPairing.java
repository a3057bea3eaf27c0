package org.glyap.internal.kernel;

/**
 * The scalar form of the pairing in {@link Loops#pairInGroups}. One loop over the groups would take
 * three times as long as these many small ones, which C2 vectorises by itself.
 */
final class ScalarPairing {
  private static final int MEMBERS = AliasTable.MEMBERS;

  private ScalarPairing() {}

  /**
   * Writes the cells of n groups. Each pairs the least item that is left with the greatest.
   *
   * @param items for each member, the bits [share | member]; they are overwritten
   * @param full the item of a share that fills a cell
   */
  static void fill(int[][] items, int full, int[] cells, int n) {
    int[] heavy = items[MEMBERS - 1];
    for (int row = 0; row < MEMBERS - 1; row++) {
      int[] light = items[row];
      order(light, heavy, n);
      for (int next = row + 1; next < MEMBERS - 1; next += 2) {
        int larger = Math.min(next + 1, MEMBERS - 2);
        if (larger > next) {
          order(items[next], items[larger], n);
        }
        order(light, items[next], n);
        order(items[larger], heavy, n);
      }
      pair(light, heavy, full, n);
    }
    for (int i = 0; i < n; i++) {
      heavy[i] = cell(heavy[i], heavy[i]);
    }
    for (int row = 0; row < MEMBERS; row++) {
      System.arraycopy(items[row], 0, cells, row * (cells.length / MEMBERS), n);
    }
  }

  private static void order(int[] lower, int[] upper, int n) {
    for (int i = 0; i < n; i++) {
      int low = lower[i];
      int high = upper[i];
      int fall = (high - low) & ((high - low) >> 31);
      lower[i] = low + fall;
      upper[i] = high - fall;
    }
  }

  /** Replaces each light item by its cell, and each heavy one by what is left of it. */
  private static void pair(int[] light, int[] heavy, int full, int n) {
    for (int i = 0; i < n; i++) {
      int least = light[i];
      int greatest = heavy[i];
      light[i] = cell(least, greatest);
      heavy[i] = greatest + (least & -MEMBERS) - full;
    }
  }

  /** The bits [light share − 1 | light member | heavy member]. */
  private static int cell(int light, int heavy) {
    return (light - MEMBERS) * MEMBERS + (heavy & (MEMBERS - 1));
  }
}
