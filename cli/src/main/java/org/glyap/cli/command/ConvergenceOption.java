package org.glyap.cli.command;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.question.Answer;
import org.glyap.cli.question.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --convergence}. */
final class ConvergenceOption {
  private static final String NAME = "--convergence";
  private static final String STEPS = "steps";

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description = "Write a sampled answer against the length of its run, as .csv, .svg or .png.")
  @Nullable Path file;

  /** Refuses a file or a question that will not do, before the work is done. */
  void check(Question question) {
    if (file == null) {
      return;
    }
    if (!question.kind().converges(question)) {
      throw new IllegalArgumentException(NAME + " is for a limit, and not for a --horizon");
    }
    if (!file.toString().matches("(?is).*\\.(csv|svg|png)")) {
      throw new IllegalArgumentException(NAME + ": '" + file + "' must end in .csv, .svg or .png");
    }
    OutputFiles.requireWritable(NAME, file);
  }

  /** Returns the answers of any shorter runs that are wanted, and then the question's own. */
  List<Answer> ask(Function<Options, Answer> question, Options options) {
    if (file == null) {
      return List.of(question.apply(options));
    }
    Map<List<Estimate>, Answer> answers = new IdentityHashMap<>();
    Function<Options, List<Estimate>> remembered =
        each -> {
          Answer answer = question.apply(each);
          answers.put(answer.estimates(), answer);
          return answer.estimates();
        };
    return Glyap.convergence(remembered, options).stream()
        .map(run -> Objects.requireNonNull(answers.get(run)))
        .toList();
  }

  /** Whether a picture is wanted. */
  boolean draws() {
    return file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
  }

  /** Writes the file, if one is wanted. A picture gets its last words from the wording. */
  void write(
      Question question,
      String caption,
      List<Answer> answers,
      UnaryOperator<Chart> wording,
      Console console)
      throws IOException {
    if (file == null) {
      return;
    }
    if (answers.size() == 1) {
      console.note(
          NAME
              + " has only the answer itself, which was not sampled or left no time for shorter"
              + " runs");
    }
    Map<String, List<Row>> curves = new LinkedHashMap<>();
    for (Answer answer : answers) {
      for (int row = 0; row < answer.estimates().size(); row++) {
        Estimate estimate = answer.estimates().get(row);
        Map<String, Double> keys = new LinkedHashMap<>(answer.keys().get(row));
        List<Row> curve = curves.computeIfAbsent(Digits.caption(keys), name -> new ArrayList<>());
        keys.put(STEPS, estimate.details().getOrDefault(STEPS, 0.0));
        curve.add(Row.of(keys, estimate));
      }
    }
    if (!draws()) {
      StringWriter text = new StringWriter();
      CsvWriter.write(
          new Findings("", curves.values().stream().flatMap(List::stream).toList()), text);
      OutputFiles.replace(file, text.toString().getBytes(StandardCharsets.UTF_8));
    } else {
      String only = curves.size() == 1 ? curves.keySet().iterator().next() : "";
      LineChart chart =
          LineChart.of(
              only.isEmpty() ? caption : caption + ", " + only,
              STEPS,
              question.kind().symbol(question),
              curves);
      boolean sampled =
          curves.values().stream().flatMap(List::stream).allMatch(row -> row.key(STEPS) > 0);
      wording.apply(sampled ? chart.alongLogarithms() : chart).draw().write(file);
    }
  }
}
