package org.glyap.cli.output;

import java.util.Locale;

/** A bar with the time left, on a terminal only. Thread-safe. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 30;
  private static final long FIRST_DELAY_NANOS = 400_000_000;
  private static final long PERIOD_NANOS = 100_000_000;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private final long began = System.nanoTime();
  private long due = began + FIRST_DELAY_NANOS;
  private boolean shown;

  ProgressBar(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void accept(double done) {
    long now = System.nanoTime();
    if (console.isTerminal() && now - due > 0 && done > 0) {
      due = now + PERIOD_NANOS;
      shown = true;
      console.err().print(CLEAR_LINE + line(done, (now - began) / 1e9));
      console.err().flush();
    }
  }

  static String line(double done, double seconds) {
    int filled = (int) (done * WIDTH);
    long left = Math.round(seconds * (1 - done) / done);
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%%  ETA %d:%02d",
        "#".repeat(filled),
        " ".repeat(WIDTH - filled),
        (int) (100 * done),
        left / 60,
        left % 60);
  }

  @Override
  public synchronized void close() {
    if (shown) {
      console.err().print(CLEAR_LINE);
      console.err().flush();
    }
  }
}
