package org.glyap.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Supplier;
import org.glyap.Estimate;
import org.glyap.formats.LoadedModel;

/**
 * Findings with what is needed to repeat them.
 *
 * @param kernel its name, which takes a while to find and only JSON needs
 * @param kaplanYorke the dimension, where the rows are exponents that give one
 * @param explained whether JSON is to hold each row's explanation
 */
public record Report(
    LoadedModel model,
    long seed,
    Supplier<String> kernel,
    Findings findings,
    boolean explained,
    Optional<Estimate> kaplanYorke) {
  /** The same, with other findings. */
  public Report with(Findings others) {
    return new Report(model, seed, kernel, others, explained, kaplanYorke);
  }

  /** Writes the report, and flushes it. */
  public void print(Format format, PrintWriter out) throws IOException {
    switch (format) {
      case TABLE -> TableWriter.write(this, out);
      case CSV -> CsvWriter.write(findings, out);
      case JSON -> JsonWriter.write(this, out);
    }
    out.flush();
  }
}
