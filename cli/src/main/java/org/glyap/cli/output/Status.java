package org.glyap.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;

/** How a command ended: the exit status of a process, and the status of a reply. */
public final class Status {
  public static final int DONE = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;

  /** Results were printed, but are not all that was asked for. */
  public static final int INCOMPLETE = 3;

  private Status() {}

  /** Tells the user of a failure, and gives its status. */
  public static int of(Throwable failure, Console console) {
    if (failure instanceof IllegalArgumentException) {
      console.error(OptionNames.translate(String.valueOf(failure.getMessage())));
      return BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      console.error(
          "out of memory; use a smaller K or model, or raise the heap with -Xmx in JAVA_OPTS");
    } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      console.error(OutputFiles.describe((Exception) failure));
    } else {
      console.error("an internal error; please report it with the lines below");
      failure.printStackTrace(console.err());
    }
    return FAILURE;
  }
}
