package org.glyap.bench.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.glyap.cli.plot.Page;
import org.glyap.cli.plot.Picture;

/**
 * A part of the report.
 *
 * @param charts by the names of their files
 * @param table its heading first; empty for none
 * @param folded whether the table is hidden until the reader opens it
 */
record Section(
    String heading,
    String text,
    Map<String, Picture> charts,
    List<List<String>> table,
    boolean folded) {
  /** Fewer points than this make no plot. */
  static final int FEWEST_POINTS = 3;

  /** A table of only a heading counts as none. */
  boolean isEmpty() {
    return charts.isEmpty() && table.size() < 2;
  }

  void addTo(Page page) throws IOException {
    page.subheading(heading).paragraph(text);
    for (Map.Entry<String, Picture> chart : charts.entrySet()) {
      page.picture(chart.getValue(), heading + ": " + chart.getKey());
    }
    if (table.size() > 1 && folded) {
      page.folded("The numbers", table);
    } else if (table.size() > 1) {
      page.table(table);
    }
  }
}
