package org.glyap.cli.plot;

import java.util.List;
import java.util.Optional;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Findings;

/** A console whose reader draws a command's charts itself. */
public interface ChartClient {
  /**
   * An answer whose chart lacks its further runs. They take seconds, so a client sends this back
   * only when it does draw.
   *
   * @param model its identity, since a file may change meanwhile
   */
  record Draft(String model, long seed, Findings findings) {}

  /** The client behind a console, if it has asked for charts. */
  static Optional<ChartClient> of(Console console) {
    return console instanceof ChartClient client && client.wantsCharts()
        ? Optional.of(client)
        : Optional.empty();
  }

  boolean wantsCharts();

  /** The draft that the client has sent back, to have its chart finished. */
  Optional<Draft> returnedDraft();

  void show(List<Chart> charts);

  /** Says that the charts which were shown can be finished from this. */
  void offer(Draft draft);
}
