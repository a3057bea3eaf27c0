package org.glyap.cli.command;

import java.util.List;
import java.util.Map;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.formats.LoadedModel;
import picocli.CommandLine.Command;

/** The root of ℓ. */
@Command(description = "The positive root of l(q) = 0: the index of the stationary law's tail.")
final class TailIndexCommand extends ComputingCommand {
  @Override
  Findings compute(LoadedModel model, Options options) {
    return new Findings(
        "tail index", List.of(Row.of(Map.of(), Glyap.tailIndex(model.ensemble(), options))));
  }
}
