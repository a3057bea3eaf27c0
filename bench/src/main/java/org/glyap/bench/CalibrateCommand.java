package org.glyap.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glyap.Method;
import org.glyap.bench.accuracy.Coverage;
import org.glyap.bench.accuracy.Problem;
import org.glyap.cli.output.Digits;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Counts how often the intervals hold. */
@Command(
    name = "calibrate",
    description =
        "Count how often 95%% intervals hold known values. The exit status is 1 if under 90%% hold"
            + " or warn.",
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Option(names = "--seeds", paramLabel = "N", description = "Runs for each cell; 200 by default.")
  int seeds = 200;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "Only the cases whose names contain a match.")
  String filter = "";

  @Override
  public Integer call() {
    List<Problem> problems =
        Problem.calibration().stream()
            .filter(problem -> Pattern.compile(filter).matcher(problem.label()).find())
            .toList();
    if (seeds < 1 || problems.isEmpty()) {
      throw new IllegalArgumentException(
          seeds < 1 ? "--seeds must be at least 1" : "no case matches '" + filter + "'");
    }
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "case",
                    "rmc, fixed",
                    "guided, fixed",
                    "T",
                    "rmc, --tol T",
                    "guided, --tol T")));
    boolean passed = true;
    for (Problem problem : problems) {
      List<Coverage> cells =
          Stream.of(false, true)
              .flatMap(
                  toTolerance ->
                      Stream.of(Method.RMC, Method.GUIDED)
                          .map(method -> Coverage.of(problem, method, toTolerance, seeds)))
              .toList();
      passed &= cells.stream().allMatch(Coverage::passes);
      rows.add(
          Stream.of(
                  problem.label(),
                  cells.get(0),
                  cells.get(1),
                  Digits.exact(problem.tolerance()),
                  cells.get(2),
                  cells.get(3))
              .map(Object::toString)
              .toList());
      spec.commandLine()
          .getErr()
          .println(
              "["
                  + (rows.size() - 1)
                  + "/"
                  + problems.size()
                  + "] "
                  + problem.label()
                  + " "
                  + cells);
    }
    Markdown.table(rows, spec.commandLine().getOut());
    return passed ? 0 : 1;
  }
}
