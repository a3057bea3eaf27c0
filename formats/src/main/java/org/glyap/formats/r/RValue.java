package org.glyap.formats.r;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A value of R's, as far as it is data.
 *
 * @param imaginary the imaginary parts of the numbers; none unless they are complex
 * @param attributes also the slots of an S4 object
 */
record RValue(
    Kind kind,
    double[] numbers,
    double[] imaginary,
    List<String> strings,
    List<RValue> items,
    Map<String, RValue> attributes,
    boolean logical) {
  /** The classes whose numbers count days or seconds. */
  private static final Pattern TIMES =
      Pattern.compile("Date|POSIX[cl]?t|difftime|ITime|yearmon|yearqtr|dates|times");

  enum Kind {
    NUMBERS,
    STRINGS,
    LIST,
    OBJECT,
    /** NULL, and anything that is code. */
    OTHER
  }

  private static final double[] NO_NUMBERS = {};
  static final RValue NULL = empty(Kind.OTHER);

  static RValue empty(Kind kind) {
    return new RValue(kind, NO_NUMBERS, NO_NUMBERS, List.of(), List.of(), Map.of(), false);
  }

  static RValue of(double... numbers) {
    return of(numbers, NO_NUMBERS);
  }

  static RValue of(double[] real, double[] imaginary) {
    return new RValue(Kind.NUMBERS, real, imaginary, List.of(), List.of(), Map.of(), false);
  }

  static RValue ofStrings(List<String> strings) {
    return new RValue(Kind.STRINGS, NO_NUMBERS, NO_NUMBERS, strings, List.of(), Map.of(), false);
  }

  /** A list with these names, which may be empty ones or none. */
  static RValue ofItems(List<RValue> items, List<String> names) {
    RValue list = new RValue(Kind.LIST, NO_NUMBERS, NO_NUMBERS, List.of(), items, Map.of(), false);
    return names.stream().allMatch(String::isEmpty)
        ? list
        : list.with(Map.of("names", ofStrings(names)));
  }

  RValue with(Map<String, RValue> more) {
    if (more.isEmpty()) {
      return this;
    }
    Map<String, RValue> all = new LinkedHashMap<>(attributes);
    all.putAll(more);
    return new RValue(
        kind, numbers, imaginary, strings, items, all.size() > 1 ? all : Map.copyOf(all), logical);
  }

  boolean isComplex() {
    return imaginary.length > 0;
  }

  /** The numbers at these places. */
  RValue pick(int[] places) {
    return of(
        Arrays.stream(places).mapToDouble(at -> numbers[at]).toArray(),
        isComplex() ? Arrays.stream(places).mapToDouble(at -> imaginary[at]).toArray() : imaginary);
  }

  RValue asLogical() {
    return new RValue(kind, numbers, imaginary, strings, items, attributes, true);
  }

  boolean isTime() {
    return attribute("class").strings.stream().anyMatch(TIMES.asMatchPredicate());
  }

  /** TRUE and FALSE. A vector of NA alone is logical too, but stands for missing numbers. */
  boolean isFlags() {
    return logical && !Arrays.stream(numbers).allMatch(Double::isNaN);
  }

  /** The real parts as R shows them. The package bit64 keeps a long in the bits of each double. */
  double[] reals() {
    return is("integer64")
        ? Arrays.stream(numbers)
            .mapToLong(Double::doubleToRawLongBits)
            .mapToDouble(whole -> whole == Long.MIN_VALUE ? Double.NaN : (double) whole)
            .toArray()
        : numbers;
  }

  RValue attribute(String name) {
    return attributes.getOrDefault(name, NULL);
  }

  /** The name of an item, or an empty one. */
  String name(int item) {
    List<String> names = attribute("names").strings;
    return item < names.size() ? names.get(item) : "";
  }

  /** The named items of a list. */
  Map<String, RValue> byName() {
    Map<String, RValue> named = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      if (!name(i).isEmpty()) {
        named.put(name(i), items.get(i));
      }
    }
    return named;
  }

  boolean is(String className) {
    return attribute("class").strings.contains(className);
  }

  /** The first string, or an empty one. */
  String string() {
    return strings.isEmpty() ? "" : strings.get(0);
  }

  int[] integers() {
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }
}
