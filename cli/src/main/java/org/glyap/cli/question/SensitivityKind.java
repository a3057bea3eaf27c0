package org.glyap.cli.question;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.HeatMap;
import org.glyap.cli.plot.Words;
import org.glyap.formats.LoadedModel;

/** Derivatives. */
record SensitivityKind() implements Kind {
  private static final String PARAMETER = "parameter";
  private static final String ELASTICITY = "--elasticity";

  @Override
  public String name() {
    return "sensitivity";
  }

  @Override
  public String description() {
    return "The derivatives of lambda, or of l(q), by each parameter; for a list of matrices with"
        + " none, by each entry.";
  }

  @Override
  public String example() {
    return "examples/garch.toml --elasticity";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.optional(
            Question.ORDERS, Argument.Type.NUMBER, "Q", "Differentiate l(Q), not lambda."),
        Argument.optional(
            ELASTICITY,
            Argument.Type.FLAG,
            "",
            "Differentiate by the logarithm of each parameter or entry."));
  }

  @Override
  public String heading(Question question) {
    return question.has(ELASTICITY) ? "elasticity" : "derivative";
  }

  @Override
  public String symbol(Question question) {
    return heading(question) + " of " + question.exponentSymbol();
  }

  @Override
  public List<String> keys(Question question) {
    return List.of("row", "column");
  }

  @Override
  public void check(Question question, LoadedModel model) {
    question.order();
  }

  @Override
  public List<String> labels() {
    return List.of(PARAMETER);
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    Map<String, Double> parameters = subject.freeParameters();
    if (!parameters.isEmpty()) {
      return new Answer(
          Collections.nCopies(parameters.size(), Map.of()),
          Glyap.sensitivity(
              subject.ensemble(),
              parameters,
              subject::with,
              question.order(),
              question.has(ELASTICITY),
              options),
          Map.of(PARAMETER, List.copyOf(parameters.keySet())));
    }
    List<Estimate> slopes =
        Glyap.sensitivity(subject.ensemble(), question.order(), question.has(ELASTICITY), options);
    int d = subject.ensemble().dimension();
    return new Answer(
        IntStream.range(0, d * d)
            .mapToObj(e -> Answer.pair("row", Math.floorDiv(e, d) + 1, "column", e % d + 1))
            .toList(),
        slopes,
        Map.of());
  }

  @Override
  public Chart chart(Question question, Subject subject, FurtherRuns runs, Findings findings) {
    List<String> names = findings.labels().get(PARAMETER);
    return names == null
        ? HeatMap.of(subject.caption(), "column", "row", symbol(question), findings.rows(), true)
        : new BarChart(
            new Words(subject.caption(), PARAMETER, symbol(question)), names, findings.rows());
  }
}
