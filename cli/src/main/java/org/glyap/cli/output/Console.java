package org.glyap.cli.output;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The streams of one run, and its Ctrl-C. */
public class Console {
  private static final int INTERRUPTED_STATUS = 130;
  private static final long PATIENCE_SECONDS = 20;

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean system;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean interrupted;
  private volatile int status = INTERRUPTED_STATUS;

  /** A console on these streams, which is no terminal. */
  public Console(Writer out, Writer err) {
    this(InputStream.nullInputStream(), out, err);
  }

  /** The same, with an input. */
  public Console(InputStream in, Writer out, Writer err) {
    this(in, out, err, false);
  }

  private Console(InputStream in, Writer out, Writer err, boolean system) {
    this.in = in;
    this.out = new PrintWriter(out);
    this.err = new PrintWriter(err, true);
    this.system = system;
  }

  /** The process's own streams, in UTF-8. */
  public static Console system() {
    // The engine's one log message should read like the other warnings.
    System.setProperty("java.util.logging.SimpleFormatter.format", "warning: %5$s%n");
    // Only results go to standard output, whatever a library prints.
    System.setOut(System.err);
    return new Console(System.in, open(FileDescriptor.out), open(FileDescriptor.err), true);
  }

  private static Writer open(FileDescriptor descriptor) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8));
  }

  public InputStream in() {
    return in;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Whether standard error is a terminal. Java cannot tell, so the launcher does. */
  boolean isTerminal() {
    return system && Boolean.getBoolean("glyap.terminal");
  }

  /** Begins to show progress. */
  public Progress progress() {
    return new ProgressBar(this);
  }

  public void warning(String message) {
    err.println("warning: " + printable(message));
  }

  public void note(String message) {
    err.println("note: " + printable(message));
  }

  public void error(String message) {
    err.println("glyap: " + printable(message));
  }

  /** Users' text must not steer the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, safe.charAt(i) == '\t' ? ' ' : '?');
      }
    }
    return safe.toString();
  }

  /** From now on Ctrl-C makes this condition true, and waits for the command to finish. */
  public BooleanSupplier interruption() {
    if (system) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::awaitFinish, "glyap-interrupt"));
    }
    return () -> interrupted;
  }

  /** Asks the command to finish with what it has. */
  public void interrupt() {
    interrupted = true;
  }

  public boolean wasInterrupted() {
    return interrupted;
  }

  /** Records that the command has printed all that it will. */
  public void finish(int exitStatus) {
    status = exitStatus;
    finished.countDown();
  }

  private void awaitFinish() {
    if (finished.getCount() == 0) {
      return;
    }
    interrupt();
    try {
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
