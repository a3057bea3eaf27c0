package org.glyap.cli.question;

import java.util.List;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;

/** The chance of having crossed a level. */
record PassageKind() implements Kind {
  @Override
  public String name() {
    return "passage";
  }

  @Override
  public String description() {
    return "The chance that the length has fallen or risen to a level, by each horizon.";
  }

  @Override
  public String example() {
    return "examples/population.toml --horizon 10,50 --level 0.1 --length sum";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.required(
            "--horizon",
            Argument.Type.LIST,
            "LIST",
            "Numbers of steps, or in continuous time, times."),
        Argument.required(
            "--level",
            Argument.Type.NUMBER,
            "F",
            "A multiple of the start's length: 0.1 for a fall to a tenth."),
        Argument.LENGTH);
  }

  @Override
  public String heading(Question question) {
    return "chance";
  }

  @Override
  public String symbol(Question question) {
    double level = question.number("--level", 1);
    return "chance of having "
        + (level < 1 ? "fallen" : "risen")
        + " to "
        + Digits.significant(level, 4);
  }

  @Override
  public List<String> columns() {
    return List.of(Row.LOG10);
  }

  @Override
  public List<String> keys(Question question) {
    return List.of("horizon");
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    double[] horizons = question.list("--horizon");
    return Answer.of(
        "horizon",
        horizons,
        Glyap.passage(
            subject.ensemble(),
            horizons,
            question.number("--level", 1),
            question.measuring(options)));
  }
}
