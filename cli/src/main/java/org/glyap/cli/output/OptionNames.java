package org.glyap.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.Warning;

/** The library's messages name Java's options. This gives them the command line's names. */
public final class OptionNames {
  /** A longer name comes before any that it begins with. */
  private static final String[][] NAMES = {
    {"Options.duality(OFF)", "--dual off"},
    {"Options.duality(ON)", "--dual on"},
    {"Options.duality", "--dual"},
    {"Options.method", "--method"},
    {"Options.particles", "-K"},
    {"Options.steps", "-N"},
    {"Options.burnIn", "--burn-in"},
    {"Options.replicates", "--replicates"},
    {"Options.resampling", "--resample"},
    {"Options.ess", "--ess"},
    {"Options.thresholds", "--thresholds"},
    {"Options.depthFirst", "--depth-first"},
    {"Options.runner", "--spark"},
    {"Options.start", "--start"},
    {"Options.volume", "--volume"},
    {"Glyap.lyapunov", "lyapunov"},
    {"Glyap.estimate", "the command estimate"},
    {"Ensemble.inOrder", "--order given"},
    {"heap with -Xmx", "heap with -Xmx (in JAVA_OPTS)"}
  };

  /** Each of those names has one of these in it. */
  private static final List<String> MARKS = List.of("Options.", "Glyap.", "Ensemble.", "-Xmx");

  private OptionNames() {}

  /** A message of the library, as a user of the command line should read it. */
  public static String translate(String message) {
    // A long curve has many thousands of messages, and few of them name an option.
    if (MARKS.stream().noneMatch(message::contains)) {
      return message;
    }
    String text = message;
    for (String[] name : NAMES) {
      text = text.replace(name[0], name[1]);
    }
    return text;
  }

  static List<Warning> translate(List<Warning> warnings) {
    return warnings.stream()
        .map(warning -> new Warning(warning.code(), translate(warning.message())))
        .toList();
  }

  static Map<String, List<String>> translate(Map<String, List<String>> explanation) {
    Map<String, List<String>> parts = new LinkedHashMap<>();
    explanation.forEach(
        (stage, lines) -> parts.put(stage, lines.stream().map(OptionNames::translate).toList()));
    return parts;
  }
}
