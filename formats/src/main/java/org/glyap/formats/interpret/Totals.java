package org.glyap.formats.interpret;

import java.util.List;
import java.util.regex.Pattern;

/** Finds the rows, columns and matrices that are only the sums or the means of others. */
final class Totals {
  /** How far off a total may be if its terms have two decimals, against their distance from it. */
  private static final double ROUNDED = 0.02;

  /** The same for a whole matrix, in which perhaps only one entry varies. */
  private static final double CLOSE = 5e-3;

  /** So many places show totals well enough, and nobody appends one to so many matrices. */
  private static final int MOST_CHECKED = 10_000;

  private static final Pattern NAME =
      Pattern.compile("(?i)(grand )?(total|sum|mean|average|avg|sd):?");

  /** Each of some places has terms, and after them what may be their total. */
  interface Terms {
    double at(int term, int place);
  }

  private Totals() {}

  /** The labels at the end that name a total or a mean; or else such a first one. */
  static List<String> names(List<String> labels) {
    int from = labels.size();
    while (from > 1 && NAME.matcher(labels.get(from - 1)).matches()) {
      from--;
    }
    boolean first = from == labels.size() && from > 2 && NAME.matcher(labels.get(0)).matches();
    return first ? labels.subList(0, 1) : labels.subList(from, labels.size());
  }

  private static boolean addUp(int count, int places, double tolerance, Terms terms) {
    double spread = 0;
    double offSum = 0;
    double offMean = 0;
    for (int place = 0; place < Math.min(places, MOST_CHECKED); place++) {
      double total = terms.at(count, place);
      double sum = 0;
      for (int term = 0; term < count; term++) {
        sum += terms.at(term, place);
        spread = Math.max(spread, Math.abs(terms.at(term, place) - total));
      }
      offSum = Math.max(offSum, Math.abs(sum - total));
      offMean = Math.max(offMean, Math.abs(sum / count - total));
    }
    return count > 1 && Math.min(offSum, offMean) < tolerance * spread;
  }

  /** Whether the matrix that follows so many others is their sum or their mean. */
  static boolean isSumOrMean(int others, int d, Terms entries) {
    return d > 1 && others <= MOST_CHECKED && addUp(others, d * d, CLOSE, entries);
  }

  /** Whether each run of so many lines ends in the totals of the rest. */
  private static boolean endRuns(int run, int length, int breadth, Terms cells) {
    Terms terms = (term, place) -> cells.at(place / breadth * run + term, place % breadth);
    return length % run == 0 && addUp(run - 1, length / run * breadth, ROUNDED, terms);
  }

  /**
   * Whether matrices of this size would have totals in them. One row or column of sums may be
   * chance. It takes both, or else matrices that would be whole without it.
   */
  static boolean areAmong(Table table, int d) {
    int height = table.height();
    boolean column = endRuns(d, table.width(), height, (j, i) -> table.at(i, j));
    Terms back = (i, j) -> table.at(height - 1 - i, table.width() - 1 - j);
    return (column && endRuns(d, height, table.width(), table::at))
        || (endRuns(d, height, table.width(), back)
            && endRuns(d, table.width(), height, (j, i) -> back.at(i, j)))
        || (column && height % (d - 1) == 0 && d == table.width() && !Clues.showStacked(table))
        || endRuns(d + 1, height, table.width(), table::at);
  }
}
