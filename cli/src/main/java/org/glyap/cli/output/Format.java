package org.glyap.cli.output;

/** The form of a report. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
