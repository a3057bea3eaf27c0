package org.glyap.formats.interpret;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.glyap.formats.data.Margins;

/** Finds the variables that may not belong to a set, such as its mean or its transition matrix. */
final class UnrelatedVariables {
  private static final Pattern NUMBERING = Pattern.compile("[-\\d_. ]++$|^[-\\d_. ]++");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i).*(mean|average|avg|total|transition|(\\b|_)(" + Margins.SUMMARY + ")s?(\\b|_)).*+");
  private static final int MOST_STEMS = 32;

  private UnrelatedVariables() {}

  static void check(List<Stack> stacks, Reading reading) {
    Map<String, List<Stack>> families = new LinkedHashMap<>();
    for (Stack stack : stacks) {
      // A1 and A2 are of one family, since their names differ only by a number.
      String stem = NUMBERING.matcher(stack.source().name().leaf()).replaceAll("");
      families.computeIfAbsent(stem, key -> new ArrayList<>()).add(stack);
    }
    if (families.size() < 2
        || families.size() > MOST_STEMS
        || stacks.stream().anyMatch(stack -> stack.source().name().label().isEmpty())) {
      return;
    }
    for (List<Stack> family : families.values()) {
      Stack suspect = family.get(0);
      if (family.size() == 1 && suspect.count() == 1) {
        List<Stack> rest = stacks.stream().filter(stack -> !stack.equals(suspect)).toList();
        String role = role(suspect, rest);
        if (!role.isEmpty()) {
          reading.doubt(
              suspect.source().name() + " could be one of the matrices, or " + role + advice(rest));
          return;
        }
      }
    }
    String parent = stacks.get(0).source().name().parent();
    Predicate<Stack> member =
        one -> one.count() == 1 && one.source().name().parent().equals(parent);
    boolean oneList = !parent.isEmpty() && stacks.stream().allMatch(member);
    List<Stack> largest =
        Collections.max(families.values(), Comparator.comparingInt(UnrelatedVariables::count));
    if (!oneList && count(largest) > 1) {
      List<String> names =
          families.values().stream()
              .map(like -> like.get(0).source().name() + (like.size() > 1 ? " and its like" : ""))
              .toList();
      reading.doubt(
          Reading.some(names) + " could be one set, or different things" + advice(largest));
    }
  }

  private static int count(List<Stack> stacks) {
    return stacks.stream().mapToInt(Stack::count).sum();
  }

  private static String advice(List<Stack> members) {
    List<String> names =
        members.stream().map(stack -> stack.source().name().leaf()).distinct().toList();
    String example = ", as in --variables " + String.join(",", names);
    boolean fits = names.size() <= 5 && !names.contains("");
    return "; name the matrices with --variables" + (fits ? example : "");
  }

  /** What else a matrix could be; empty for nothing. */
  private static String role(Stack suspect, List<Stack> rest) {
    int others = count(rest);
    if (others < 2) {
      return "";
    }
    if (suspect.d() == others
        && isStochastic(suspect)
        && !rest.stream().allMatch(UnrelatedVariables::isStochastic)) {
      return "the chances of switching among the others, which a model file takes as 'transition'";
    }
    if (isSumOrMean(suspect, rest)) {
      return "the sum or the mean of the others";
    }
    return SUMMARY.matcher(suspect.source().name().leaf()).matches() ? "what its name says" : "";
  }

  private static boolean isStochastic(Stack stack) {
    int d = stack.d();
    return IntStream.range(0, d).allMatch(i -> Reading.isDistribution(d, j -> stack.at(0, i, j)))
        || IntStream.range(0, d).allMatch(j -> Reading.isDistribution(d, i -> stack.at(0, i, j)));
  }

  private static boolean isSumOrMean(Stack suspect, List<Stack> rest) {
    List<IntToDoubleFunction> all = new ArrayList<>();
    for (Stack stack : rest) {
      IntStream.range(0, stack.count()).forEach(m -> all.add(e -> stack.at(m, e)));
    }
    all.add(e -> suspect.at(0, e));
    return Totals.isSumOrMean(all.size() - 1, suspect.d(), (m, e) -> all.get(m).applyAsDouble(e));
  }
}
