package org.glyap.bench.suite;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.bench.jmh.SizedBenchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/**
 * One benchmark with its parameters.
 *
 * @param arguments for JMH's command line, the benchmark's pattern first
 * @param tier the smallest run that includes it
 */
public record Case(String name, Unit unit, Tier tier, List<String> arguments) {
  /** Begins the full name of each benchmark. */
  static final String PACKAGE = SizedBenchmark.class.getPackageName() + ".";

  /** A system without them must neither stop the JVM, nor make it write to a stopwatch's output. */
  private static final List<String> HUGE_PAGES =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable",
          "-XX:+UseTransparentHugePages");

  /** What a score measures. Smaller is better in each. */
  public enum Unit {
    NANOSECONDS("ns"),
    BYTES("B");

    private final String symbol;

    Unit(String symbol) {
      this.symbol = symbol;
    }

    public String symbol() {
      return symbol;
    }
  }

  /** How much a case matters, from the most to the least. */
  public enum Tier {
    QUICK,
    HEADLINE,
    GRID
  }

  /** A time for each of the {@link #operations} in a call. */
  static Case timed(String name, Tier tier, String method, String... parameters) {
    return of(name, Unit.NANOSECONDS, tier, method, parameters);
  }

  static Case of(String name, Unit unit, Tier tier, String method, String... parameters) {
    List<String> arguments = new ArrayList<>(List.of(method + "$"));
    for (String parameter : parameters) {
      arguments.addAll(List.of("-p", parameter));
    }
    return new Case(name, unit, tier, List.copyOf(arguments));
  }

  /** The same with more of JMH's arguments. */
  Case with(String... more) {
    return new Case(
        name, unit, tier, Stream.concat(arguments.stream(), Arrays.stream(more)).toList());
  }

  /**
   * The same with its heap in huge pages, where the system has them. Small pages fall in the caches
   * by chance, which makes one JVM several percent slower than the next. That suits a comparison of
   * two builds. A figure for users is measured without, as their JVMs run.
   */
  public Case inHugePages() {
    Case steady = this;
    for (String flag : HUGE_PAGES) {
      steady = steady.with("-jvmArgsAppend", flag);
    }
    return steady;
  }

  /** As Class.method. */
  String method() {
    return arguments.get(0).replace("$", "");
  }

  /** Where JMH's JSON has the score. A count of bytes and a slowest step are not JMH's own. */
  String metric() {
    if (unit == Unit.BYTES) {
      return "/secondaryMetrics/bytes";
    }
    return name.startsWith(Suite.LATENCY) ? "/secondaryMetrics/nanos" : JmhResults.PRIMARY;
  }

  /** The value of each of the benchmark's parameters, with the defaults. */
  Map<String, String> parameters() {
    Map<String, String> all = new TreeMap<>();
    for (Field field : benchmarkClass().getDeclaredFields()) {
      if (field.isAnnotationPresent(Param.class)) {
        all.put(field.getName(), field.getAnnotation(Param.class).value()[0]);
      }
    }
    values("-p").stream()
        .map(given -> given.split("=", 2))
        .forEach(sides -> all.put(sides[0], sides[1]));
    return all;
  }

  /** What follows each use of one of JMH's options. */
  List<String> values(String option) {
    return IntStream.range(1, arguments.size())
        .filter(i -> arguments.get(i - 1).equals(option))
        .mapToObj(arguments::get)
        .toList();
  }

  /**
   * The operations in one call. A peer's are among its arguments, and a benchmark knows its own.
   */
  public long operations() {
    if (has("-opi")) {
      return Long.parseLong(values("-opi").get(0));
    }
    try {
      String methodName = method().split("\\.", -1)[1];
      Method method =
          Stream.of(benchmarkClass().getMethods())
              .filter(each -> each.getName().equals(methodName))
              .findFirst()
              .orElseThrow();
      for (AnnotatedElement place : List.of(method, benchmarkClass())) {
        if (place.isAnnotationPresent(OperationsPerInvocation.class)) {
          return place.getAnnotation(OperationsPerInvocation.class).value();
        }
      }
      String[] parameters = values("-p").toArray(String[]::new);
      return SizedBenchmark.class.isAssignableFrom(benchmarkClass())
          ? ((SizedBenchmark) Stopwatch.configured(benchmarkClass(), parameters)).operations()
          : 1;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(name + " has no benchmark " + method(), e);
    }
  }

  private Class<?> benchmarkClass() {
    try {
      return Class.forName(PACKAGE + method().split("\\.", -1)[0]);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(name + " has no benchmark " + method(), e);
    }
  }

  /** Whether it is a whole command, which any build can run. */
  public boolean isCommand() {
    return name.startsWith("command/");
  }

  boolean needsTwoCores() {
    return isCommand() || name.matches(".*(2-threads|replicates/2|cold-start)");
  }

  boolean has(String argument) {
    return arguments.contains(argument);
  }

  Case variant(String suffix, Tier otherTier) {
    return new Case(name + "/" + suffix, unit, otherTier, arguments);
  }
}
