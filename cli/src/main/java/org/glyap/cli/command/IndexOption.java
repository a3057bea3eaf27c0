package org.glyap.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --index}. */
final class IndexOption {
  @Option(
      names = "--index",
      paramLabel = "k",
      order = -2,
      description =
          "The k-th Lyapunov exponent alone. It may be a formula in the model's parameters, such as"
              + " L^2.")
  @Nullable String formula;
}
