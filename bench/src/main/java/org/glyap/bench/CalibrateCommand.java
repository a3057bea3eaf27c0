package org.glyap.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glyap.Method;
import org.glyap.Precision;
import org.glyap.bench.accuracy.Coverage;
import org.glyap.bench.accuracy.Problem;
import org.glyap.bench.generated.Trial;
import org.glyap.cli.output.Digits;
import org.glyap.service.Parallel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Counts how often the intervals hold. */
@Command(
    name = "calibrate",
    description =
        "Count how often 95%% intervals hold known values. The exit status is 1 if under 90%% of a"
            + " cell hold or warn, or if of the generated problems 1%% lie or 10%% have no finite"
            + " interval.",
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  private static final String GENERATED = "generated";

  @Spec CommandLine.Model.CommandSpec spec;

  @Option(names = "--seeds", paramLabel = "N", description = "Runs for each cell; 200 by default.")
  int seeds = 200;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "Only the cases whose names contain a match. One is named 'generated'.")
  String filter = "";

  @Option(
      names = "--problems",
      paramLabel = "N",
      description = "Generated problems; five for each seed by default.")
  @Nullable Integer count;

  @Option(names = "--first", paramLabel = "SEED", description = "The first of them; 1 by default.")
  int first = 1;

  @Option(
      names = "--precision",
      paramLabel = "PRECISION",
      description = "auto (default), single or double.")
  Precision precision = Precision.AUTO;

  @Override
  public Integer call() {
    Pattern pattern = Pattern.compile(filter);
    Function<List<Problem>, List<Problem>> chosen =
        all -> all.stream().filter(problem -> pattern.matcher(problem.label()).find()).toList();
    List<Problem> moments = chosen.apply(Problem.calibration());
    List<Problem> exponents = chosen.apply(Problem.exponents());
    boolean generated = pattern.matcher(GENERATED).find();
    if (seeds < 1 || (count != null && count < 1)) {
      throw new IllegalArgumentException("--seeds and --problems must be at least 1");
    }
    if (moments.isEmpty() && exponents.isEmpty() && !generated) {
      throw new IllegalArgumentException("no case matches '" + filter + "'");
    }
    boolean passed = table(moments, List.of(Method.RMC, Method.GUIDED));
    passed &= table(exponents, List.of(Method.BRUTE));
    passed &= !generated || generated(count == null ? 5 * seeds : count);
    return passed ? 0 : 1;
  }

  private boolean table(List<Problem> problems, List<Method> methods) {
    List<String> names =
        methods.stream().map(method -> method.name().toLowerCase(Locale.ROOT)).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            "case",
            names.stream().map(name -> name + ", fixed").toList(),
            "T",
            names.stream().map(name -> name + ", --tol T").toList()));
    boolean passed = true;
    for (Problem problem : problems) {
      Function<Boolean, List<Coverage>> cells =
          toTolerance ->
              methods.stream()
                  .map(method -> Coverage.of(problem, method, precision, toTolerance, seeds))
                  .toList();
      List<Coverage> fixed = cells.apply(false);
      List<Coverage> reached = cells.apply(true);
      passed &= Stream.concat(fixed.stream(), reached.stream()).allMatch(Coverage::passes);
      rows.add(row(problem.label(), fixed, Digits.exact(problem.tolerance()), reached));
      spec.commandLine()
          .getErr()
          .println(
              "[" + (rows.size() - 1) + "/" + problems.size() + "] " + rows.get(rows.size() - 1));
    }
    if (!problems.isEmpty()) {
      Markdown.table(rows, spec.commandLine().getOut());
      spec.commandLine().getOut().println();
    }
    return passed;
  }

  private static List<String> row(String label, List<?> fixed, String tolerance, List<?> reached) {
    return Stream.<List<?>>of(List.of(label), fixed, List.of(tolerance), reached)
        .flatMap(List::stream)
        .map(Object::toString)
        .toList();
  }

  /** Each problem that misses or has no finite interval is told on standard error. */
  private boolean generated(int problems) {
    Trial[] done = new Trial[problems];
    Parallel.forEach(
        Runtime.getRuntime().availableProcessors(),
        problems,
        i -> {
          done[i] = Trial.of(first + i, precision);
          if (!done[i].held() || !done[i].finite()) {
            String verdict = done[i].lied() ? "LIED" : done[i].held() ? "open" : "warned";
            spec.commandLine()
                .getErr()
                .println(verdict + " " + done[i].seed() + ": " + done[i].story());
          }
        });
    long lied = Arrays.stream(done).filter(Trial::lied).count();
    long warned = Arrays.stream(done).filter(trial -> !trial.held() && trial.warned()).count();
    long finite = Arrays.stream(done).filter(Trial::finite).count();
    PrintWriter out = spec.commandLine().getOut();
    Markdown.table(
        List.of(
            List.of(
                "generated problems",
                "missed with no warning",
                "missed with one, or refused",
                "finite interval"),
            List.of(
                Integer.toString(problems),
                percent(lied, problems),
                percent(warned, problems),
                percent(finite, problems))),
        out);
    return 100 * lied < problems && 10 * finite >= 9L * problems;
  }

  private static String percent(long part, int whole) {
    return Digits.significant(100.0 * part / whole, 3) + "%";
  }
}
