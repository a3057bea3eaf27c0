package org.glyap.formats;

import java.util.List;
import java.util.Map;
import org.glyap.Ensemble;

/**
 * An ensemble as the user named it.
 *
 * @param name the built-in name, or the names of the files
 * @param ensemble what to compute on; its results warn of a file that has two plausible readings
 * @param parameters the values in use
 * @param contents what was read, such as "4 matrices, 6×6"
 * @param skipped for each file with numbers that were not used, a sentence that names them
 */
public record LoadedModel(
    String name,
    Ensemble ensemble,
    Map<String, Double> parameters,
    String contents,
    List<String> skipped) {
  /** {@return the model's name without its folders} */
  public String caption() {
    return name.replaceFirst("(?s).*[/\\\\]", "");
  }
}
