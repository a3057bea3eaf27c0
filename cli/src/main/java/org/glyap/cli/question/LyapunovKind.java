package org.glyap.cli.question;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.formats.LoadedModel;

/** λ. */
record LyapunovKind() implements Kind {
  private static final String COUNT = "--count";
  private static final String INDEX = "--index";

  @Override
  public String name() {
    return "lyapunov";
  }

  @Override
  public String description() {
    return "The largest Lyapunov exponents, each with its variance.";
  }

  @Override
  public String example() {
    return "gaussian -p d=4 --count 4 --tol 1e-2";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.optional(COUNT, Argument.Type.NUMBER, "k", "How many exponents; 1 by default."),
        Argument.optional(
            INDEX,
            Argument.Type.TEXT,
            "k",
            "The k-th Lyapunov exponent alone. It may be a formula in the model's parameters, such"
                + " as L^2."));
  }

  @Override
  public String heading(Question question) {
    return "lambda";
  }

  @Override
  public String symbol(Question question) {
    return "λ";
  }

  @Override
  public List<String> columns() {
    return List.of("variance", "varianceLow", "varianceHigh");
  }

  @Override
  public List<String> keys(Question question) {
    return question.has(COUNT) ? List.of("index") : List.of();
  }

  @Override
  public double[] values(Question question, String key) {
    return IntStream.rangeClosed(1, count(question)).asDoubleStream().toArray();
  }

  private static int count(Question question) {
    return (int) NumberList.whole(COUNT, question.text(COUNT, "1"), Integer.MAX_VALUE);
  }

  @Override
  public boolean converges(Question question) {
    return true;
  }

  @Override
  public Optional<Estimate> dimension(Question question, Answer answer) {
    return question.has(INDEX) ? Optional.empty() : Glyap.kaplanYorke(answer.estimates());
  }

  @Override
  public void check(Question question, LoadedModel model) {
    if (question.has(COUNT) && question.has(INDEX)) {
      throw new IllegalArgumentException("give --count or --index, not both");
    }
    index(question, model);
  }

  private static double index(Question question, LoadedModel model) {
    return question.has(INDEX)
        ? Subject.evaluate(INDEX, question.text(INDEX, ""), model.parameters())
        : 1;
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    double first = index(question, subject.model());
    if (first != (int) first) {
      throw new IllegalArgumentException(
          "--index must be a whole number, not " + Digits.exact(first));
    }
    List<Estimate> exponents =
        question.has(INDEX)
            ? List.of(Glyap.exponent(subject.ensemble(), (int) first, options))
            : Glyap.lyapunov(subject.ensemble(), count(question), options);
    double[] indices = new double[exponents.size()];
    Arrays.setAll(indices, rank -> first + rank);
    return Answer.of("index", indices, exponents);
  }
}
