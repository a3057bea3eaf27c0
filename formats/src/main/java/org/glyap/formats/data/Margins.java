package org.glyap.formats.data;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * What stands around the numbers of a table. Each list is empty where the file has no such thing.
 *
 * @param lines the line of each row
 * @param breaks the rows that follow a blank line, a title or a bracket
 * @param firm whether brackets made the breaks, so that none can be a stray
 * @param gaps the columns that follow an empty one
 * @param countingRows the rows such as 0, 1, 2, which may be headings
 * @param setApart whether only those rows are written as whole numbers
 */
public record Margins(
    List<String> rowLabels,
    List<String> columnLabels,
    IntList lines,
    IntList breaks,
    boolean firm,
    IntList gaps,
    IntList countingRows,
    boolean setApart) {
  public static final Margins NONE = labels(List.of(), List.of());

  public static Margins labels(List<String> rows, List<String> columns) {
    IntList none = IntList.of();
    return new Margins(rows, columns, none, none, false, none, none, false);
  }
}
