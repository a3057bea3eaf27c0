package org.glyap.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glyap.Method;
import org.glyap.Precision;
import org.glyap.bench.accuracy.Coverage;
import org.glyap.bench.accuracy.FiniteProblem;
import org.glyap.bench.accuracy.Problem;
import org.glyap.bench.accuracy.StreamProblem;
import org.glyap.bench.generated.Hidden;
import org.glyap.bench.generated.Question;
import org.glyap.bench.generated.StateQuestion;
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
            + " interval (15%% of those with a state). Of the hidden ones, under 0.5%% may lie.",
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  /**
   * A kind of generated problem.
   *
   * @param perSeed how many are run by default, for each seed
   * @param tooManyLies the percentage of misses with no warning at which the family fails
   * @param leastClosed the percentage that must get a closed interval, of those where one is due
   */
  private record Family(
      String name,
      BiFunction<Integer, Precision, Trial> trial,
      double perSeed,
      double tooManyLies,
      int leastClosed) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              "generated",
              (seed, precision) -> Trial.of(seed, precision, Question::draw),
              5,
              1,
              90),
          new Family(
              "with a state",
              (seed, precision) -> Trial.of(seed, precision, StateQuestion::draw),
              2.5,
              1,
              85),
          new Family("hidden", (seed, precision) -> Hidden.trial(seed), 5, 0.5, 90));

  @Spec CommandLine.Model.CommandSpec spec;

  @Option(names = "--seeds", paramLabel = "N", description = "Runs for each cell; 200 by default.")
  int seeds = 200;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description =
          "Only the cases whose names contain a match. The generated problems are 'generated',"
              + " 'with a state' and 'hidden'.")
  String filter = "";

  @Option(
      names = "--problems",
      paramLabel = "N",
      description =
          "Generated problems; five for each seed by default, and half as many with a state.")
  @Nullable Integer count;

  @Option(names = "--first", paramLabel = "SEED", description = "The first of them; 1 by default.")
  int first = 1;

  @Option(
      names = "--precision",
      paramLabel = "PRECISION",
      description = "auto (default), single or double. The hidden problems always use auto.")
  Precision precision = Precision.AUTO;

  @Option(names = "--method", paramLabel = "METHOD", description = "Only this method's columns.")
  @Nullable Method only;

  @Override
  public Integer call() {
    Pattern pattern = Pattern.compile(filter);
    Function<List<Problem>, List<Problem>> chosen =
        all -> all.stream().filter(problem -> pattern.matcher(problem.label()).find()).toList();
    List<Problem> moments = chosen.apply(Problem.calibration());
    List<Problem> exponents = chosen.apply(Problem.exponents());
    List<Problem> digits = chosen.apply(Problem.digits());
    List<Family> families =
        FAMILIES.stream().filter(family -> pattern.matcher(family.name).find()).toList();
    List<FiniteProblem> finite =
        FiniteProblem.all().stream()
            .filter(problem -> only == null && pattern.matcher(problem.name()).find())
            .toList();
    List<StreamProblem> streams =
        StreamProblem.all().stream()
            .filter(problem -> only == null && pattern.matcher(problem.name()).find())
            .toList();
    if (seeds < 1 || (count != null && count < 1)) {
      throw new IllegalArgumentException("--seeds and --problems must be at least 1");
    }
    if (moments.isEmpty()
        && exponents.isEmpty()
        && digits.isEmpty()
        && finite.isEmpty()
        && streams.isEmpty()
        && families.isEmpty()) {
      throw new IllegalArgumentException("no case matches '" + filter + "'");
    }
    boolean passed = table(moments, List.of(Method.RMC, Method.GUIDED, Method.LOCAL));
    passed &= table(digits, List.of(Method.LOCAL));
    passed &= table(exponents, List.of(Method.BRUTE));
    passed &=
        table(
            List.of("case", "R", "--rtol R"),
            finite,
            problem -> List.of(problem.name(), Digits.exact(problem.relative())),
            problem -> List.of(problem.coverage(seeds)));
    passed &=
        table(
            Stream.concat(
                    Stream.of("case"), StreamProblem.SIZES.stream().map(size -> "K = " + size))
                .toList(),
            streams,
            problem -> List.of(problem.name()),
            problem ->
                StreamProblem.SIZES.stream()
                    .map(size -> problem.coverage(size, precision, seeds))
                    .toList());
    for (Family family : families) {
      passed &= generated(family, count == null ? (int) (family.perSeed * seeds) : count);
    }
    return passed ? 0 : 1;
  }

  private boolean table(List<Problem> problems, List<Method> all) {
    List<Method> methods = all.stream().filter(method -> only == null || method == only).toList();
    if (methods.isEmpty()) {
      return true;
    }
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

  /**
   * Prints a row for each problem, of its labels and then its cells, and tells whether all pass.
   */
  private <P> boolean table(
      List<String> headings,
      List<P> problems,
      Function<P, List<String>> labels,
      Function<P, List<Coverage>> cells) {
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    boolean passed = true;
    for (P problem : problems) {
      List<Coverage> coverages = cells.apply(problem);
      passed &= coverages.stream().allMatch(Coverage::passes);
      rows.add(
          Stream.concat(labels.apply(problem).stream(), coverages.stream().map(Coverage::toString))
              .toList());
      spec.commandLine().getErr().println(rows.get(rows.size() - 1));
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

  /** Each problem that misses or has no closed interval is told on standard error. */
  private boolean generated(Family family, int problems) {
    Trial[] done = new Trial[problems];
    Parallel.forEach(
        Runtime.getRuntime().availableProcessors(),
        problems,
        i -> {
          done[i] = family.trial.apply(first + i, precision);
          if (!done[i].held() || (done[i].boundable() && !done[i].finite())) {
            String verdict = done[i].lied() ? "LIED" : done[i].held() ? "open" : "warned";
            spec.commandLine()
                .getErr()
                .println(verdict + " " + done[i].seed() + ": " + done[i].story());
          }
        });
    long lied = Arrays.stream(done).filter(Trial::lied).count();
    long warned = Arrays.stream(done).filter(trial -> !trial.held() && trial.warned()).count();
    long boundable = Arrays.stream(done).filter(Trial::boundable).count();
    long finite = Arrays.stream(done).filter(Trial::boundable).filter(Trial::finite).count();
    PrintWriter out = spec.commandLine().getOut();
    Markdown.table(
        List.of(
            List.of(
                "problems",
                "number",
                "missed with no warning",
                "missed with one, or refused",
                "closed interval, where one is due"),
            List.of(
                family.name,
                Integer.toString(problems),
                percent(lied, problems),
                percent(warned, problems),
                percent(finite, Math.max(1, boundable)))),
        out);
    return 100 * lied < family.tooManyLies * problems
        && 100 * finite >= family.leastClosed * boundable;
  }

  private static String percent(long part, long whole) {
    return Digits.significant(100.0 * part / whole, 3) + "%";
  }
}
