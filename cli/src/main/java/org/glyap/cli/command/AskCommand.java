package org.glyap.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.ExplanationWriter;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.Progress;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Status;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.ChartClient;
import org.glyap.cli.plot.ChartClient.Draft;
import org.glyap.cli.question.Answer;
import org.glyap.cli.question.Argument;
import org.glyap.cli.question.FurtherRuns;
import org.glyap.cli.question.Kind;
import org.glyap.cli.question.Question;
import org.glyap.cli.question.Subject;
import org.glyap.cli.sweep.Cluster;
import org.glyap.cli.sweep.SharedReplicates;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that asks one kind of question: a model, options, and a report. */
@Command
final class AskCommand implements Callable<Integer> {
  /** About what it takes to finish and print a row after a stop, measured on 10,000 of them. */
  private static final double SECONDS_FOR_ROW = 1.2e-4;

  /** Until Java has compiled that code a row takes three times as long, measured on 1,000. */
  private static final int COLD_ROWS = 1000;

  private static final double SECONDS_FOR_COLD_ROW = 3 * SECONDS_FOR_ROW;

  /** The part of a limit that a picture's runs leave for drawing it. */
  private static final double SECONDS_FOR_PICTURE = 0.3;

  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin ModelOptions modelOptions;
  @Mixin RunOptions runOptions;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--explain",
      description =
          "Say why to believe each number: the facts, reductions, attempts, audit and error"
              + " budget.")
  boolean explain;

  @Mixin PlotOption plot = new PlotOption();
  @Mixin SparkOption spark = new SparkOption();

  private final EigenfunctionOption eigenfunction = new EigenfunctionOption();
  private final ConvergenceOption convergence = new ConvergenceOption();
  private final Kind kind;

  private AskCommand(Kind kind) {
    this.kind = kind;
  }

  /** The command of one kind. */
  static CommandLine of(Kind kind) {
    AskCommand command = new AskCommand(kind);
    CommandLine parser = new CommandLine(command);
    parser
        .getCommandSpec()
        .usageMessage()
        .description(kind.description())
        .footer("", HelpLayout.LIST_SYNTAX, "Example: glyap " + kind.name() + " " + kind.example());
    HelpLayout.apply(parser, commonOptions(kind));
    for (Argument argument : kind.arguments()) {
      QuestionOptions.add(argument, parser.getCommandSpec());
    }
    if (kind.converges(new Question(kind, Map.of()))) {
      parser.addMixin("convergence", command.convergence);
    }
    return kind.hasEigenfunction()
        ? parser.addMixin("eigenfunction", command.eigenfunction)
        : parser;
  }

  /** The kind's own, and the start where the answer always depends on it. */
  private static List<String> commonOptions(Kind kind) {
    List<String> names = new ArrayList<>();
    kind.arguments().forEach(argument -> names.add(argument.name()));
    if (kind.arguments().stream()
        .anyMatch(argument -> argument.required() && argument.name().equals("--horizon"))) {
      names.add("--start");
    }
    return names;
  }

  private static double secondsToFinish(int rows) {
    return Math.max(SECONDS_FOR_ROW * rows, SECONDS_FOR_COLD_ROW * Math.min(rows, COLD_ROWS));
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  @Override
  public Integer call() throws IOException {
    Console console = RootCommand.console(spec);
    long began = System.nanoTime();
    Subject subject = modelOptions.subject(console);
    Question question = new Question(kind, QuestionOptions.given(kind.arguments(), spec));
    kind.varied(question).ifPresent(name -> modelOptions.checkVaried(name, console));
    Optional<ChartClient> client = ChartClient.of(console);
    Optional<Draft> draft = client.flatMap(ChartClient::returnedDraft);
    if (draft.isPresent()) {
      client.get().show(List.of(finish(draft.get(), question, subject, began, console)));
      return console.wasInterrupted() ? Status.INCOMPLETE : Status.DONE;
    }
    plot.check();
    eigenfunction.check();
    convergence.check(question);
    if (plot.file == null && !convergence.draws() && client.isEmpty()) {
      plot.noteUnusedWords(console);
    }
    Options options;
    List<Answer> answers;
    try (Progress bar = console.progress()) {
      options =
          runOptions
              .builderLess(secondsSince(began) + secondsToFinish(question.listedRows()))
              .progress(bar)
              .cancelWhen(console.interruption())
              .build();
      answers =
          convergence.ask(
              each ->
                  spark.isWanted()
                      ? onSpark(question, subject, each, console)
                      : question.ask(subject, each),
              options);
    }
    Answer answer = answers.get(answers.size() - 1);
    // The columns of CSV are fixed; a table has room for one more.
    boolean ratio =
        runOptions.method == Method.OPERATOR && format != Format.CSV && kind.columns().isEmpty();
    Findings findings =
        answer.findings(
            kind.heading(question), ratio ? List.of("eigenvalueRatio") : kind.columns());
    Report report =
        new Report(
            subject.model(),
            options.seed(),
            runOptions::kernelName,
            findings,
            explain,
            kind.dimension(question, answer));
    print(report, console);
    // The results are printed first, so a failure to write a file loses none.
    if (plot.file != null) {
      Chart chart = chart(question, subject, findings, options, began, console);
      client.ifPresent(drawing -> drawing.show(List.of(chart)));
      chart.draw().write(plot.file);
    } else if (client.isPresent()) {
      sketch(question, subject, findings, options, client.get());
    }
    eigenfunction.write(report, answer.estimates(), console);
    convergence.write(question, subject.caption(), answers, plot::wordedAlongSteps, console);
    return console.wasInterrupted() || findings.hasWarning("tolerance-not-reached")
        ? Status.INCOMPLETE
        : Status.DONE;
  }

  /** The whole chart, with any further runs in the time that the call has left. */
  private Chart chart(
      Question question,
      Subject subject,
      Findings findings,
      Options options,
      long began,
      Console console) {
    FurtherRuns runs =
        new FurtherRuns(
            options,
            runOptions::withResources,
            () -> runOptions.seconds() - secondsSince(began) - SECONDS_FOR_PICTURE,
            console::wasInterrupted);
    Chart chart = plot.worded(kind.chart(question, subject, runs, findings));
    if (runs.wereCutShort()) {
      console.note(
          (plot.file == null ? "" : "--plot: ")
              + (console.wasInterrupted() ? "the cancellation" : "--max-seconds")
              + " cut short the runs for the picture's curve; "
              + (plot.file == null ? "it" : plot.file)
              + " shows what was reached [incomplete-plot]");
    }
    return chart;
  }

  /** A client may never draw its chart, so that gets no time for further runs. */
  private void sketch(
      Question question, Subject subject, Findings findings, Options options, ChartClient client) {
    FurtherRuns none = new FurtherRuns(options, runOptions::withResources, () -> 0, () -> false);
    client.show(List.of(plot.worded(kind.chart(question, subject, none, findings))));
    if (none.wereCutShort()) {
      client.offer(new Draft(identity(), options.seed(), findings));
    }
  }

  private Chart finish(
      Draft draft, Question question, Subject subject, long began, Console console) {
    if (!draft.model().equals(identity())) {
      throw new IllegalArgumentException("the model has changed since the answer was found");
    }
    Options options = runOptions.builder().seed(draft.seed()).build();
    return chart(question, subject, draft.findings(), options, began, console);
  }

  /** What a draft is good for. */
  private String identity() {
    return kind.name() + " of " + modelOptions.identity();
  }

  private Answer onSpark(Question question, Subject subject, Options options, Console console) {
    boolean sampled =
        runOptions.method == Method.AUTO
            ? runOptions.replicates != null
                || runOptions.particles != null
                || runOptions.steps != null
            : !EnumSet.of(Method.OPERATOR, Method.REPLICA, Method.ASYMPTOTIC)
                .contains(runOptions.method);
    if (!sampled && question.sweptOrders().length > 0) {
      throw new IllegalArgumentException(
          "Spark shares the replicates of a sampling method: give rmc, guided, naive, brute or"
              + " perm, with --replicates");
    }
    try (Cluster cluster = spark.connect()) {
      return question.ask(
          subject,
          options.toBuilder()
              .runner(new SharedReplicates(cluster, console::wasInterrupted))
              .build());
    }
  }

  private void print(Report report, Console console) throws IOException {
    Findings findings = report.findings();
    report.print(format, console.out());
    if (explain && format != Format.JSON) {
      ExplanationWriter.write(findings, format == Format.CSV ? console.err() : console.out());
    }
    for (String check : findings.skippedLines()) {
      console.note("skipped " + check);
    }
    findings.dualityNote().ifPresent(console::note);
    findings.precisionNote(runOptions.precision == Precision.SINGLE).ifPresent(console::note);
    findings.warningLines().forEach(console::warning);
  }
}
