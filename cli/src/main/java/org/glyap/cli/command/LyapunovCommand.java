package org.glyap.cli.command;

import java.util.List;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.sweep.Question;
import org.glyap.formats.LoadedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** λ. */
@Command(description = "The largest Lyapunov exponents, each with its variance.")
final class LyapunovCommand extends ComputingCommand {
  @Option(names = "--count", paramLabel = "k", order = -2, description = "How many; 1 by default.")
  @Nullable Integer count;

  @Mixin IndexOption index = new IndexOption();

  @Override
  Findings compute(LoadedModel model, Options options) {
    if (count != null && index.formula != null) {
      throw new IllegalArgumentException("give --count or --index, not both");
    }
    int first = index.formula == null ? 1 : Question.index(index.formula, model.parameters());
    List<Estimate> exponents =
        index.formula == null
            ? Glyap.lyapunov(model.ensemble(), count == null ? 1 : count, options)
            : List.of(Glyap.exponent(model.ensemble(), first, options));
    return Findings.of(
        "index",
        Question.Kind.LYAPUNOV.heading(),
        IntStream.range(first, first + exponents.size()).asDoubleStream().toArray(),
        exponents,
        Question.Kind.LYAPUNOV.columns().toArray(String[]::new));
  }
}
