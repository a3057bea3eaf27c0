package org.glyap.cli.sweep;

import java.io.Serializable;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.cli.question.Question;
import org.glyap.formats.ModelSource;

/** A model and how to compute on it: all that another JVM needs. */
public record Study(
    ModelSource source,
    String identity,
    Question question,
    Settings settings,
    KernelMode kernel,
    long seed)
    implements Serializable {
  Options.Builder options() {
    return settings.builder().kernel(kernel).seed(seed);
  }
}
