package org.glyap.cli.question;

import java.util.List;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.formats.LoadedModel;

/** ℓ(q), or its counterpart for a finite product. */
record MomentKind() implements Kind {
  private static final String HORIZON = "--horizon";

  @Override
  public String name() {
    return "estimate";
  }

  @Override
  public String description() {
    return "The generalised Lyapunov exponent l(q), one row for each q.";
  }

  @Override
  public String example() {
    return "sine2d --q -1:3:0.5 --tol 1e-3 --plot curve.svg";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.required(
            Question.ORDERS, Argument.Type.LIST, "LIST", "The orders of the moments."),
        Argument.optional(
            HORIZON,
            Argument.Type.NUMBER,
            "N",
            "Give (1/N) log E|X_N|^q after N steps, or that time, in place of the limit."),
        Argument.LENGTH);
  }

  @Override
  public String heading(Question question) {
    return question.has(HORIZON) ? "l_N(q)" : "l(q)";
  }

  @Override
  public String symbol(Question question) {
    return question.has(HORIZON)
        ? "ℓ(q) at N = " + Digits.significant(question.number(HORIZON, 0), 6)
        : "ℓ(q)";
  }

  @Override
  public boolean converges(Question question) {
    return !question.has(HORIZON);
  }

  @Override
  public boolean hasEigenfunction() {
    return true;
  }

  @Override
  public void check(Question question, LoadedModel model) {
    if (question.has(Argument.LENGTH.name()) && !question.has(HORIZON)) {
      throw new IllegalArgumentException(
          "--length needs --horizon, since the limit is the same in every length");
    }
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    double[] q = question.list(Question.ORDERS);
    return Answer.of(
        "q",
        q,
        question.has(HORIZON)
            ? Glyap.estimate(
                subject.ensemble(), q, question.number(HORIZON, 0), question.measuring(options))
            : Glyap.estimate(subject.ensemble(), q, options));
  }
}
