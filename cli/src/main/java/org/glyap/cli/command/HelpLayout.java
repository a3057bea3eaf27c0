package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The help of a command that takes a model. An option that no group names is for experts. */
final class HelpLayout {
  /** Options under one heading, in this order. A command shows those that it has. */
  record Group(String heading, List<String> names) {}

  static final String LIST_SYNTAX =
      "A LIST is 2, -1,0.5,2 or from:to:step. A number may be a formula, such as pi/8.";

  private static final List<String> COMMON =
      List.of("-p", "--tol", "--rtol", "--max-seconds", "--seed", "--format", "--explain", "-h");

  private static final Group PLOTS =
      new Group(
          "Plots",
          List.of("--plot", "--title", "--x-label", "--y-label", "--plot-scale", "--convergence"));

  private static final Group FILES =
      new Group(
          "Files of matrices", List.of("--probabilities", "--layout", "--variables", "--order"));

  private HelpLayout() {}

  /**
   * Sets a command's help. The work is done only if it is shown.
   *
   * @param own the command's own common options, which come first
   * @param more groups that follow the common options
   */
  static void apply(CommandLine parser, List<String> own, Group... more) {
    var sections = parser.getHelpSectionMap();
    sections.put(UsageMessageSpec.SECTION_KEY_SYNOPSIS, help -> synopsis(help.commandSpec()));
    sections.put(UsageMessageSpec.SECTION_KEY_PARAMETER_LIST_HEADING, help -> "%n".formatted());
    sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> options(help, own, more));
  }

  private static String synopsis(CommandSpec command) {
    return "%s MODEL...%s [OPTIONS]%n"
        .formatted(
            command.qualifiedName(),
            command.options().stream()
                .filter(OptionSpec::required)
                .map(option -> " " + option.longestName() + "=" + option.paramLabel())
                .collect(Collectors.joining()));
  }

  private static String options(Help help, List<String> own, Group... more) {
    List<String> common = new ArrayList<>(own);
    common.addAll(COMMON);
    List<Group> groups = new ArrayList<>(List.of(new Group("Common options", common)));
    groups.addAll(List.of(more));
    groups.addAll(List.of(PLOTS, FILES));
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    StringBuilder text = new StringBuilder();
    for (Group group : groups) {
      List<OptionSpec> options =
          group.names.stream()
              .map(help.commandSpec()::findOption)
              .filter(Objects::nonNull)
              .toList();
      rest.removeAll(options);
      text.append(section(help, group.heading, options));
    }
    return text.append(section(help, "Expert options", rest)).toString();
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return "%n%s:%n".formatted(heading)
        + help.optionListExcludingGroups(
            options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
