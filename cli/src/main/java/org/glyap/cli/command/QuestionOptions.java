package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glyap.cli.question.Argument;
import org.glyap.cli.question.Kind;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a parser the options of some kinds of question, and reads them back. */
final class QuestionOptions {
  private QuestionOptions() {}

  static void add(Argument argument, CommandSpec command) {
    OptionSpec.Builder option =
        OptionSpec.builder(argument.name())
            .required(argument.required())
            .description(argument.description());
    command.addOption(
        (argument.type() == Argument.Type.FLAG
                ? option.type(boolean.class)
                : option.type(String.class).paramLabel(argument.label()))
            .build());
  }

  /**
   * Each option of any kind, once, for a command that takes the kind as an option. Returns their
   * names.
   */
  static List<String> addAll(CommandSpec command) {
    List<String> names = new ArrayList<>();
    for (Kind kind : Kind.all()) {
      for (Argument argument : kind.arguments()) {
        if (command.findOption(argument.name()) == null) {
          names.add(argument.name());
          add(
              new Argument(
                  argument.name(),
                  argument.type(),
                  argument.label(),
                  false,
                  "For " + owners(argument.name()) + "."),
              command);
        }
      }
    }
    return names;
  }

  /** The commands that have an option. */
  static String owners(String option) {
    return Kind.all().stream()
        .filter(
            kind -> kind.arguments().stream().anyMatch(argument -> argument.name().equals(option)))
        .map(Kind::name)
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]+)$", " or $1");
  }

  /** The text of each of these that was given. */
  static Map<String, String> given(List<Argument> arguments, CommandSpec command) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Argument argument : arguments) {
      OptionSpec option = command.commandLine().getParseResult().matchedOption(argument.name());
      Object value = option == null ? false : option.getValue();
      if (!(value instanceof Boolean flag) || flag) {
        texts.put(argument.name(), String.valueOf(value));
      }
    }
    return texts;
  }
}
