package org.glyap.formats.data;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * What stands around the numbers of a table. Each list is empty where the file has no such thing.
 *
 * @param labelColumns every column of labels; those of a huge table stop short
 * @param headings the names of the columns, and then any others that a later matrix has
 * @param lines the line of each row
 * @param breaks the rows that follow a blank line, a title or a bracket
 * @param firm whether brackets made the breaks, so that none can be a stray
 * @param places the place of each column among the cells of its line
 * @param countingRows the rows such as 0, 1, 2, which may be headings
 * @param setApart whether only those rows are written as whole numbers
 */
public record Margins(
    List<List<String>> labelColumns,
    List<List<String>> headings,
    IntList lines,
    IntList breaks,
    boolean firm,
    IntList places,
    IntList countingRows,
    boolean setApart) {
  /** A pattern for the words that name what is worked out from matrices or their entries. */
  public static final String SUMMARY =
      "total|sum|mean|average|avg|s[de]|std|standard \\w++|variance|(elastic|sensitiv)it\\w++";

  public static final Margins NONE = labels(List.of(), List.of());

  public static Margins labels(List<List<String>> labelColumns, List<String> heading) {
    IntList none = IntList.of();
    return new Margins(labelColumns, List.of(heading), none, none, false, none, none, false);
  }

  /** The same labels, for rows that brackets or a program's printing mark off. */
  public Margins firmlyAt(IntList rows, IntList blocks) {
    return new Margins(labelColumns, headings, rows, blocks, true, places, countingRows, setApart);
  }
}
