package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glyap.bench.accuracy.LocalRace;
import org.glyap.bench.accuracy.Problem;
import org.glyap.bench.accuracy.Race;
import org.glyap.bench.suite.PassageRace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures the time to a tolerance. */
@Command(
    name = "accuracy",
    description =
        "Time the guided method to a tolerance, against the naive one; the local method against"
            + " sampling; and a whole curve.",
    sortOptions = false)
final class AccuracyCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Timed runs for each case; 5 by default.")
  int seeds = 5;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "Only the cases whose names contain a match; the last is 'curve'.")
  String filter = "";

  @Option(
      names = "--matrices",
      paramLabel = "FILE",
      description = "A file of matrices to time the local method on, to 1e-10; repeatable.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--passage",
      paramLabel = "FILE",
      description =
          "A text file of a declining population's matrices. Times 'passage' against NumPy, and"
              + " nothing else.")
  @Nullable Path population;

  @Option(
      names = "--start",
      paramLabel = "N",
      split = ",",
      description = "That population's census.")
  double[] census = {};

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (population != null && seeds > 0) {
      Markdown.table(
          List.of(PassageRace.heading(), PassageRace.row(population, census, seeds)),
          spec.commandLine().getOut());
      return 0;
    }
    Predicate<String> wanted = Pattern.compile(filter).asPredicate();
    List<Problem> problems =
        Problem.race().stream().filter(problem -> wanted.test(problem.label())).toList();
    List<LocalRace> fits =
        LocalRace.all(files).stream().filter(race -> wanted.test(race.label())).toList();
    if (seeds < 1 || (problems.isEmpty() && fits.isEmpty() && !wanted.test("curve"))) {
      throw new IllegalArgumentException(
          seeds < 1 ? "--seeds must be at least 1" : "no case matches '" + filter + "'");
    }
    PrintWriter out = spec.commandLine().getOut();
    if (!problems.isEmpty()) {
      Stream<List<String>> rows =
          problems.stream()
              .map(
                  problem -> {
                    spec.commandLine().getErr().println(problem.label());
                    return Race.row(problem, seeds);
                  });
      Markdown.table(Stream.concat(Stream.of(Race.heading()), rows).toList(), out);
      out.println();
    }
    if (!fits.isEmpty()) {
      Markdown.table(
          Stream.concat(Stream.of(LocalRace.heading()), fits.stream().map(race -> race.row(seeds)))
              .toList(),
          out);
      out.println();
    }
    if (wanted.test("curve")) {
      // The first curve warms the JVM.
      Race.curve(1e-2);
      Markdown.table(List.of(Race.curveHeading(), Race.curve(1e-3), Race.curve(1e-4)), out);
    }
    return 0;
  }
}
