package org.glyap.cli.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Series;
import org.glyap.cli.plot.Words;
import org.glyap.formats.LoadedModel;
import org.glyap.service.Text;

/** Where stability is lost. */
record ThresholdKind() implements Kind {
  private static final String VARY = "--vary";
  private static final String TARGET = "--target";

  /** The values of the parameter in a picture. */
  private static final int DRAWN_VALUES = 21;

  /**
   * The step between values that are drawn in turn. It is coprime to their number, so all are
   * visited, and the first few span the range in case time ends.
   */
  private static final int DRAWN_STRIDE = 13;

  /** An error below either of these cannot be seen in a picture. */
  private static final double DRAWN_TOLERANCE = 1e-4;

  private static final double DRAWN_SHARE = 5e-3;

  /** A slow model gets a wider band, and a picture within about ten seconds. */
  private static final double SECONDS_FOR_VALUE = 0.5;

  private record Range(String name, double low, double high) {}

  @Override
  public String name() {
    return "threshold";
  }

  @Override
  public String description() {
    return "The value of a parameter at which lambda, or l(q), crosses zero.";
  }

  @Override
  public String example() {
    return "examples/garch.toml --vary alpha=0.1:1";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.required(
            VARY, Argument.Type.TEXT, "NAME=LOW:HIGH", "The parameter, and the range to search."),
        Argument.optional(Question.ORDERS, Argument.Type.NUMBER, "Q", "Follow l(Q), not lambda."),
        Argument.optional(TARGET, Argument.Type.NUMBER, "T", "The value to cross; 0 by default."));
  }

  private static Range range(Question question) {
    String text = question.text(VARY, "");
    Matcher parts = Pattern.compile("([^=:]+)=([^=:]+):([^=:]+)").matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("--vary takes NAME=LOW:HIGH, not " + Text.quote(text));
    }
    return new Range(
        parts.group(1).strip(),
        NumberList.number(VARY, parts.group(2)),
        NumberList.number(VARY, parts.group(3)));
  }

  @Override
  public String heading(Question question) {
    return range(question).name;
  }

  @Override
  public Optional<String> varied(Question question) {
    return Optional.of(range(question).name);
  }

  @Override
  public void check(Question question, LoadedModel model) {
    question.order();
    if (!model.parameters().containsKey(range(question).name)) {
      throw new IllegalArgumentException(
          "--vary: "
              + (model.parameters().isEmpty()
                  ? "this model has no parameters"
                  : Text.unknown("parameter", range(question).name, model.parameters().keySet())));
    }
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    Range range = range(question);
    if (!subject.freeParameters().containsKey(range.name)) {
      throw new IllegalArgumentException(
          "--vary: " + Text.quote(range.name) + " follows a formula; vary what it follows");
    }
    DoubleFunction<Ensemble> family =
        value -> {
          try {
            return subject.with(range.name, value);
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                "at " + Digits.parameters(Map.of(range.name, value)) + ": " + e.getMessage(), e);
          }
        };
    return Answer.of(
        Glyap.threshold(
            family, range.low, range.high, question.order(), question.number(TARGET, 0), options));
  }

  /**
   * The exponent over the range, so that the crossing can be seen; with no time, the answer alone.
   */
  @Override
  public Chart chart(Question question, Subject subject, FurtherRuns runs, Findings findings) {
    Range range = range(question);
    double q = question.order();
    // The user's tolerance is for the parameter, and not for the exponent.
    Options.Builder how = runs.asAsked().tolerance(DRAWN_TOLERANCE).relativeTolerance(DRAWN_SHARE);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < DRAWN_VALUES; i++) {
      int place = i * DRAWN_STRIDE % DRAWN_VALUES;
      double at = range.low + (range.high - range.low) * place / (DRAWN_VALUES - 1);
      Function<Options, List<Estimate>> exponent =
          options -> {
            Ensemble member = subject.with(range.name, at);
            return List.of(
                q == 0 ? Glyap.exponent(member, 1, options) : Glyap.estimate(member, q, options));
          };
      for (Estimate found : runs.run(how, SECONDS_FOR_VALUE, DRAWN_VALUES - i, exponent)) {
        // A run that was stopped before it had an interval says nothing of the curve.
        if (!FurtherRuns.wasStopped(found) || Double.isFinite(found.halfWidth())) {
          rows.add(Row.of(Map.of(range.name, at), found));
        }
      }
    }
    Row answer = findings.rows().get(0);
    double target = question.number(TARGET, 0);
    boolean crosses = Double.isFinite(answer.value()) && !findings.hasWarning("no-root");
    Map<String, Double> fixed = subject.freeParameters();
    fixed.remove(range.name);
    String title =
        subject.caption(fixed)
            + ": "
            + question.exponentSymbol()
            + (crosses ? " crosses " : " was not seen to cross ")
            + Digits.typeset(target, 6)
            + (crosses ? " at " + range.name + " = " + Digits.typeset(answer.value(), 4) : "");
    if (rows.isEmpty()) {
      return BarChart.single(title, range.name, answer);
    }
    List<Series> series = new ArrayList<>();
    series.add(Series.of("", Series.Style.LINE_AND_MARKS, range.name, rows));
    if (crosses) {
      series.add(
          new Series("", Series.Style.MARKS, List.of(Series.Point.exact(answer.value(), target))));
    }
    return new LineChart(
        new Words(title, range.name, question.exponentSymbol()), series, LineChart.Scale.LINEAR);
  }
}
