package org.glyap.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.glyap.cli.batch.Server;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Many commands in one process. */
@Command(
    description = "Answer JSON requests, one on each line of standard input, in a warm JVM.",
    footer = {
      "",
      "Example: {\"id\": 1, \"command\": \"estimate\", \"model\": \"sine2d\", \"options\": {\"q\":"
          + " [1, 2]}}",
      "docs/reference/batch.md has the protocol."
    })
final class BatchCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Console console = RootCommand.console(spec);
    new Server(console.in(), console.out(), new RequestRunner()).run();
    return Status.DONE;
  }
}
