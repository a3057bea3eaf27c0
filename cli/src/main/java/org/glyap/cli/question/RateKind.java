package org.glyap.cli.question;

import java.util.List;
import org.glyap.Glyap;
import org.glyap.Options;

/** g(h). */
record RateKind() implements Kind {
  @Override
  public String name() {
    return "rate";
  }

  @Override
  public String description() {
    return "The rate function g(h); g(0) is the decay rate of scalar variance.";
  }

  @Override
  public String example() {
    return "sine2d --h 0,0.5,1 --tol 1e-3";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(Argument.required("--h", Argument.Type.LIST, "LIST", "The growth rates."));
  }

  @Override
  public String heading(Question question) {
    return "g(h)";
  }

  @Override
  public List<String> keys(Question question) {
    return List.of("h");
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    double[] h = question.list("--h");
    return Answer.of("h", h, Glyap.rate(subject.ensemble(), h, options));
  }
}
