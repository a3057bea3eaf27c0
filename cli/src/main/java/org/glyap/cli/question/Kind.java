package org.glyap.cli.question;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glyap.Estimate;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.LineChart;
import org.glyap.formats.LoadedModel;

/** One computing command. A new one is a class like these, and an item of {@link #all}. */
public interface Kind extends Serializable {
  static List<Kind> all() {
    return List.of(
        new MomentKind(),
        new RateKind(),
        new AsymptoteKind(),
        new LyapunovKind(),
        new TailIndexKind(),
        new SensitivityKind(),
        new DistributionKind(),
        new PassageKind(),
        new ThresholdKind());
  }

  static Optional<Kind> named(String name) {
    for (Kind kind : all()) {
      if (kind.name().equals(name)) {
        return Optional.of(kind);
      }
    }
    return Optional.empty();
  }

  String name();

  String description();

  /** What follows its name in a command that works beside the folder of examples. */
  String example();

  default List<Argument> arguments() {
    return List.of();
  }

  /** The name of the value in a table. */
  String heading(Question question);

  /** The same in a plot. */
  default String symbol(Question question) {
    return heading(question);
  }

  /** The details that have columns of their own. */
  default List<String> columns() {
    return List.of();
  }

  /** The columns of text that its answers may have. */
  default List<String> labels() {
    return List.of();
  }

  /** The keys that tell apart the rows at one point of a sweep. */
  default List<String> keys(Question question) {
    return List.of();
  }

  /** Whether its values come with a function of a direction. */
  default boolean hasEigenfunction() {
    return false;
  }

  /** Whether its answer is a limit, which a longer run approaches. */
  default boolean converges(Question question) {
    return false;
  }

  /** The Kaplan–Yorke dimension, if the answer gives one. */
  default Optional<Estimate> dimension(Question question, Answer answer) {
    return Optional.empty();
  }

  /** The values that one of its {@link #keys} takes; none if only an answer can tell. */
  default double[] values(Question question, String key) {
    return question.list("--" + key);
  }

  /** The parameter whose values the question chooses itself, if there is one. */
  default Optional<String> varied(Question question) {
    return Optional.empty();
  }

  /** Refuses, before any work, arguments that do not fit each other or the model. */
  default void check(Question question, LoadedModel model) {}

  Answer ask(Question question, Subject subject, Options options);

  /**
   * A curve against the rows' key, or a bar for a row that has none. More values come from the
   * runs.
   */
  default Chart chart(Question question, Subject subject, FurtherRuns runs, Findings findings) {
    List<Row> rows = findings.rows();
    if (rows.get(0).keys().isEmpty()) {
      return BarChart.single(subject.caption(), symbol(question), rows.get(0));
    }
    return LineChart.of(
        subject.caption(),
        rows.get(0).keys().keySet().iterator().next(),
        symbol(question),
        Map.of("", rows));
  }
}
