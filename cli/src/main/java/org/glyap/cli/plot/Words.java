package org.glyap.cli.plot;

/**
 * The text around a chart. What is empty is left out.
 *
 * @param note what a reader needs to understand the chart, whatever its title is
 */
public record Words(String title, String xLabel, String yLabel, String note) {
  /** With no note. */
  public Words(String title, String xLabel, String yLabel) {
    this(title, xLabel, yLabel, "");
  }

  /** The same, with this after any note that it has. */
  public Words noting(String more) {
    return new Words(
        title, xLabel, yLabel, note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more);
  }
}
