package org.glyap.formats.interpret;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.glyap.formats.data.Contents;

/** The interpretation of one file: what was asked for, and what the user must be told. */
final class Reading {
  private static final int MOST_LISTED = 5;
  private static final Pattern WEIGHTS = Pattern.compile("(?i)weight|prob");

  final Choices choices;
  final List<String> skipped;
  final List<String> doubts = new ArrayList<>();
  private final boolean hasDefault;

  Reading(Choices choices, Contents contents) {
    this.choices = choices;
    skipped = contents.skipped();
    hasDefault = contents.hasDefault();
  }

  /** Warns that the first of some readings is used; or refuses, where none is the usual. */
  void doubt(String readings) {
    if (!hasDefault) {
      throw ambiguous(readings);
    }
    warn(readings);
  }

  void warn(String readings) {
    doubts.add(ambiguous(readings).getMessage() + "; the first reading is used");
  }

  static IllegalArgumentException ambiguous(String readings) {
    return new IllegalArgumentException("the file is ambiguous: " + readings);
  }

  /** Passes over some numbers, unless they look like the weights of the matrices. */
  void skip(String what, int length, IntToDoubleFunction values, int matrices) {
    refuseWeights(what, length, values, matrices);
    skipped.add(what);
  }

  void refuseWeights(String what, int length, IntToDoubleFunction values, int matrices) {

    if (length == matrices
        && length > 1
        && !choices.weighted()
        && choices.variables().isEmpty()
        && (WEIGHTS.matcher(what).find() || isDistribution(length, values))) {
      String advice = "give weights with --probabilities, or name the matrices with --variables";
      throw ambiguous(what + " could be the weights of the matrices; " + advice);
    }
  }

  static boolean isDistribution(int length, IntToDoubleFunction values) {
    DoubleSummaryStatistics summary =
        IntStream.range(0, length).mapToDouble(values).summaryStatistics();
    return summary.getMin() >= 0 && Math.abs(summary.getSum() - 1) < 2e-3;
  }

  /** The first few, in a sentence. */
  static String some(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(items.size(), MOST_LISTED)))
        + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
  }
}
