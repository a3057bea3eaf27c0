package org.glyap.cli;

import java.io.Writer;
import java.nio.file.Path;
import org.glyap.cli.command.VectorModule;
import org.glyap.cli.output.Console;

/**
 * Runs short commands of each usual kind, so that the launcher's class archive holds their classes.
 */
public final class ArchiveWarmUp {
  private ArchiveWarmUp() {}

  /** Takes the folder of the examples. */
  public static void main(String[] args) {
    VectorModule.loadInBackground();
    Console quiet = new Console(Writer.nullWriter(), Writer.nullWriter());
    Path examples = Path.of(args[0]);
    String matrices = examples.resolve("matrices.csv").toString();
    Main.run(
        quiet, "estimate", "sine2d", "--q", "-1,2", "-K", "100", "-N", "20", "--format", "json");
    Main.run(quiet, "estimate", "sine2d", "--q", "1,2", "--tol", "0.01");
    Main.run(quiet, "estimate", matrices, "--q", "0.5,1,2", "--tol", "0.01");
    Main.run(quiet, "lyapunov", matrices, "--method", "brute", "--tol", "0.01");
    Main.run(quiet, "lyapunov", matrices);
    Main.run(quiet, "lyapunov", matrices, "--method", "local");
    Main.run(quiet, "passage", matrices, "--horizon", "5", "--level", "2", "--tol", "0.1");
    Main.run(
        quiet,
        "lyapunov",
        examples.resolve("lorenz.toml").toString(),
        "--count",
        "3",
        "--tol",
        "1");
    Main.run(quiet, "lyapunov", examples.resolve("henon.toml").toString(), "--tol", "1");
    Main.run(
        quiet,
        "estimate",
        examples.resolve("double-well.toml").toString(),
        "--q",
        "2",
        "-K",
        "64",
        "-N",
        "64");
    Main.run(quiet, "tail-index", examples.resolve("garch.toml").toString(), "--tol", "0.1");
  }
}
