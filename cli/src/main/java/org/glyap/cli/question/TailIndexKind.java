package org.glyap.cli.question;

import org.glyap.Glyap;
import org.glyap.Options;

/** The root of ℓ. */
record TailIndexKind() implements Kind {
  @Override
  public String name() {
    return "tail-index";
  }

  @Override
  public String description() {
    return "The positive root of l(q) = 0: the index of the stationary law's tail.";
  }

  @Override
  public String example() {
    return "examples/garch.toml -p alpha=0.12";
  }

  @Override
  public String heading(Question question) {
    return "tail index";
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    return Answer.of(Glyap.tailIndex(subject.ensemble(), options));
  }
}
