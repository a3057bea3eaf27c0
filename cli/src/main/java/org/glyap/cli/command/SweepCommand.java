package org.glyap.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.Progress;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Row;
import org.glyap.cli.output.Status;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.ChartClient;
import org.glyap.cli.question.Argument;
import org.glyap.cli.question.Kind;
import org.glyap.cli.question.NumberList;
import org.glyap.cli.question.Question;
import org.glyap.cli.question.Subject;
import org.glyap.cli.sweep.Cluster;
import org.glyap.cli.sweep.Grid;
import org.glyap.cli.sweep.LocalCluster;
import org.glyap.cli.sweep.ParameterColumns;
import org.glyap.cli.sweep.Shard;
import org.glyap.cli.sweep.Study;
import org.glyap.cli.sweep.Sweep;
import org.glyap.cli.sweep.SweepFolder;
import org.glyap.cli.sweep.SweepPlots;
import org.glyap.cli.sweep.TrialPoints;
import org.glyap.formats.LoadedModel;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command over a grid. */
@Command(
    description =
        "l(q), or another command, over a grid of parameters, in DIR/results.csv. The same command"
            + " resumes.",
    footer = {
      "",
      HelpLayout.LIST_SYNTAX,
      "--max-seconds limits the whole sweep. The exit status is 1 if a point failed.",
      "Example: glyap sweep sine2d -p a=1:4:0.5 -p b=1:4:0.5 --q -1,2 --tol 1e-3 --out DIR"
    })
final class SweepCommand implements Callable<Integer> {
  private static final int MOST_MESSAGES = 10;

  @Spec CommandLine.Model.CommandSpec spec;

  @Option(
      names = "--command",
      paramLabel = "NAME",
      description =
          "estimate (default), or any other command that computes. It takes its own options here.")
  String command = "estimate";

  @Option(
      names = "--plot-scale",
      paramLabel = "FORMULA",
      description = "Multiply the plotted values by a formula in the parameters, such as L.")
  String scale = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results and the plot.")
  Path path = Path.of("");

  @Option(
      names = "--shard",
      paramLabel = "i/n",
      description = "Compute one of n shares, for a job array. A last run without it gathers them.")
  @Nullable String shard;

  @Mixin ModelOptions modelOptions;
  @Mixin RunOptions runOptions;
  @Mixin PlotOption plot = new PlotOption();
  @Mixin SparkOption spark = new SparkOption();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (default) prints a summary; csv and json print every point.")
  Format format = Format.TABLE;

  /** With the options of every kind of question. */
  static CommandLine parser() {
    CommandLine parser = new CommandLine(new SweepCommand());
    List<String> asked = QuestionOptions.addAll(parser.getCommandSpec());
    HelpLayout.apply(
        parser,
        List.of("--out", "--command"),
        new HelpLayout.Group("Options of the command that is swept (see its own --help)", asked));
    return parser;
  }

  @Override
  public Integer call() throws IOException {
    Console console = RootCommand.console(spec);
    if (ChartClient.of(console).flatMap(ChartClient::returnedDraft).isPresent()) {
      throw new IllegalArgumentException("a sweep's charts are whole, so it takes no 'draft'");
    }
    LoadedModel model = modelOptions.load(console);
    Question question = question(model);
    Grid grid = grid(model, question);
    question.kind().varied(question).ifPresent(name -> modelOptions.checkVaried(name, console));
    Study study =
        new Study(
            modelOptions.source(),
            modelOptions.identity(),
            question,
            runOptions.settings(),
            runOptions.kernel,
            runOptions.builder().build().seed());
    Shard share = shard == null ? Shard.ALL : Shard.parse(shard);
    // An unavailable kernel would otherwise fail every point.
    runOptions.kernelName();
    plot.checkBefore(path);
    double nanos = 1e9 * runOptions.seconds();
    long began = System.nanoTime();
    BooleanSupplier stop = () -> console.wasInterrupted() || System.nanoTime() - began > nanos;
    TrialPoints.requireSomePoint(study, grid, path, stop);
    try (SweepFolder folder = new SweepFolder(path, study, grid, share, runOptions.seed != null)) {
      Sweep sweep = new Sweep(folder);
      folder.warnings(sweep.remaining() > 0).forEach(console::warning);
      compute(sweep, stop, console);
      return report(
          sweep,
          grid,
          question,
          new Report(
              model,
              folder.study().seed(),
              runOptions::kernelName,
              sweep.findings(),
              false,
              Optional.empty()),
          console);
    }
  }

  private Question question(LoadedModel model) {
    Kind kind =
        Kind.named(command)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "--command: "
                            + Text.unknown(
                                "command", command, Kind.all().stream().map(Kind::name).toList())));
    Map<String, String> arguments = QuestionOptions.given(kind.arguments(), spec);
    for (Argument argument : kind.arguments()) {
      if (argument.required() && !arguments.containsKey(argument.name())) {
        throw new IllegalArgumentException("a sweep of " + command + " needs " + argument.name());
      }
    }
    for (String name :
        QuestionOptions.given(
                Kind.all().stream().flatMap(other -> other.arguments().stream()).toList(), spec)
            .keySet()) {
      if (!arguments.containsKey(name)) {
        throw new IllegalArgumentException(
            name + " is for --command " + QuestionOptions.owners(name));
      }
    }
    Question question = new Question(kind, arguments);
    // A mistake in a formula should show before the work is done.
    question.terms();
    kind.check(question, model);
    scaleAt(model.parameters());
    return question;
  }

  private double scaleAt(Map<String, Double> parameters) {
    double factor = scale.isEmpty() ? 1 : Subject.evaluate("--plot-scale", scale, parameters);
    if (factor <= 0) {
      throw new IllegalArgumentException(
          "--plot-scale must be positive, but is "
              + Digits.exact(factor)
              + " at "
              + Digits.parameters(parameters));
    }
    return factor;
  }

  private Findings scaled(Findings findings, LoadedModel model) {
    return scale.isEmpty()
        ? findings
        : new Findings(
            findings.quantity(),
            findings.rows().stream()
                .map(
                    row -> {
                      Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
                      parameters.putAll(row.keys());
                      return row.times(scaleAt(parameters));
                    })
                .toList(),
            findings.labels());
  }

  private Grid grid(LoadedModel model, Question question) {
    Map<String, String> followers = modelOptions.followers();
    Map<String, double[]> lists = new LinkedHashMap<>();
    modelOptions
        .assignments()
        .forEach(
            (name, text) -> {
              if (!model.parameters().containsKey(name)) {
                throw new IllegalArgumentException(
                    Text.unknown("parameter", name, model.parameters().keySet()));
              }
              if (followers.containsKey(name)) {
                Subject.evaluate("-p " + name, text, model.parameters());
              } else {
                lists.put(name, NumberList.parse("-p " + name, text));
              }
            });
    return Grid.of(lists, followers, question);
  }

  private void compute(Sweep sweep, BooleanSupplier stop, Console console) throws IOException {
    if (sweep.remaining() == 0) {
      return;
    }
    int threads =
        runOptions.threads != null
            ? runOptions.threads
            : Runtime.getRuntime().availableProcessors();
    // From here on Ctrl-C asks for a stop, and does not end the program.
    console.interruption();
    try (Cluster cluster = spark.isWanted() ? spark.connect() : new LocalCluster(threads);
        Progress bar = console.progress()) {
      sweep.run(cluster, spark.isWanted() ? 1 : threads, bar, stop);
    }
  }

  private int report(Sweep sweep, Grid grid, Question question, Report report, Console console)
      throws IOException {
    List<Row> rows = report.findings().rows();
    List<String> failures = sweep.failures();
    some(
        report.findings().warningLines(),
        "warnings, whose codes are in the results",
        console::warning);
    some(failures, "points failed", console::error);
    PrintWriter summary = format == Format.TABLE ? console.out() : console.err();
    summary.println(
        Console.printable(
            report.model().name()
                + ": "
                + sweep.finished()
                + " of "
                + grid.size()
                + " points ("
                + sweep.computed()
                + " new, "
                + failures.size()
                + " failed); seed "
                + report.seed()));
    if (sweep.remaining() > 0) {
      console.warning(
          "stopped with " + sweep.remaining() + " points to go; the same command resumes");
    }
    if (!rows.isEmpty() && format != Format.TABLE) {
      report
          .with(ParameterColumns.apart(report.findings(), question.kind(), format))
          .print(format, console.out());
    }
    Optional<ChartClient> client = ChartClient.of(console);
    if (!rows.isEmpty() && shard == null) {
      summary.println("Wrote " + sweep.gather());
      summary.flush();
      List<Chart> charts = charts(grid, question, report);
      client.ifPresent(drawing -> drawing.show(charts));
      SweepPlots.write(charts, plot.file != null ? plot.file : SweepPlots.usualFile(path, grid))
          .forEach(file -> summary.println("Wrote " + file));
    } else if (!rows.isEmpty()) {
      client.ifPresent(drawing -> drawing.show(charts(grid, question, report)));
    }
    return !failures.isEmpty()
        ? Status.FAILURE
        : sweep.remaining() > 0 || report.findings().hasWarning("tolerance-not-reached")
            ? Status.INCOMPLETE
            : Status.DONE;
  }

  private List<Chart> charts(Grid grid, Question question, Report report) {
    Findings findings = scaled(report.findings(), report.model());
    return SweepPlots.charts(report.model().caption(), grid, findings, question, scale).stream()
        .map(plot::worded)
        .toList();
  }

  private static void some(List<String> messages, String rest, Consumer<String> printer) {
    messages.stream().limit(MOST_MESSAGES).forEach(printer);
    if (messages.size() > MOST_MESSAGES) {
      printer.accept("and " + (messages.size() - MOST_MESSAGES) + " more " + rest);
    }
  }
}
