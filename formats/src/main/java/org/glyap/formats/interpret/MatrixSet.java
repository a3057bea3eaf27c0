package org.glyap.formats.interpret;

import java.io.Serializable;
import java.util.List;
import org.glyap.Ensemble;
import org.glyap.Warning;

/**
 * The matrices of some files.
 *
 * @param entries matrix after matrix, each row after row
 * @param imaginary their imaginary parts; none if all are real
 * @param skipped what held numbers and was not used
 * @param doubts the other readings that are plausible, each with the option that settles it
 */
public record MatrixSet(
    int d, double[] entries, double[] imaginary, List<String> skipped, List<String> doubts)
    implements Serializable {
  public int count() {
    return entries.length / (d * d);
  }

  /** The ensemble of these matrices, with a warning if their files have another reading. */
  public Ensemble doubting(Ensemble ensemble) {
    String firstTwo = String.join(". ", doubts.subList(0, Math.min(2, doubts.size())));
    Warning warning = new Warning("ambiguous-layout", firstTwo);
    return doubts.isEmpty() ? ensemble : ensemble.withWarning(warning);
  }
}
