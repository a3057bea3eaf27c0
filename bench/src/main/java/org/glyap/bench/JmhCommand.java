package org.glyap.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Hands its arguments to JMH's own command line. */
@Command(
    name = JmhCommand.NAME,
    description = "Run JMH's own command line on the suites; 'jmh -h' lists its options.",
    preprocessor = JmhCommand.KeepArguments.class)
final class JmhCommand implements Callable<Integer> {
  static final String NAME = "jmh";

  private final List<String> arguments = new ArrayList<>();

  /** Takes every argument before picocli can read one as an option of its own. */
  static final class KeepArguments implements CommandLine.IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> rest,
        CommandLine.Model.CommandSpec command,
        CommandLine.Model.ArgSpec none,
        Map<String, Object> info) {
      while (!rest.isEmpty()) {
        ((JmhCommand) command.userObject()).arguments.add(rest.pop());
      }
      return true;
    }
  }

  @Override
  public Integer call() throws IOException {
    org.openjdk.jmh.Main.main(arguments.toArray(String[]::new));
    return 0;
  }
}
