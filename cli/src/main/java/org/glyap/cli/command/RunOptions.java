package org.glyap.cli.command;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.glyap.Duality;
import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.Resampling;
import org.glyap.cli.output.Digits;
import org.glyap.cli.question.NumberList;
import org.glyap.cli.sweep.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to compute. */
final class RunOptions {
  /** However long reading and printing take, the computing gets this much of a limit. */
  private static final double LEAST_SECONDS = 0.2;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "auto (default), rmc, guided, local, naive, brute, perm, operator, replica or"
              + " asymptotic.")
  Method method = Method.AUTO;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Run until the 95%% interval's half-width is at most T.")
  @Nullable String tolerance;

  @Option(
      names = "--rtol",
      paramLabel = "R",
      description = "The same, for R times the value. With --tol, either suffices.")
  @Nullable String relativeTolerance;

  @Option(
      names = {"-K", "--particles"},
      paramLabel = "K",
      description = "The size of a population.")
  @Nullable String particles;

  @Option(
      names = {"-N", "--steps"},
      paramLabel = "N",
      description = "The number of steps that are measured.")
  @Nullable String steps;

  @Option(
      names = "--burn-in",
      paramLabel = "STEPS",
      description = "Steps discarded first; automatic by default. 0 gives the paper's estimator.")
  @Nullable String burnIn;

  @Option(
      names = "--replicates",
      paramLabel = "R",
      description = "Independent populations; 1 still has an error bar.")
  @Nullable String replicates;

  @Option(
      names = "--start",
      paramLabel = "LIST",
      description = "The start vector; by default a generic one with positive entries.")
  @Nullable String start;

  @Option(
      names = "--resample",
      paramLabel = "SCHEME",
      description = "alias (default for rmc), systematic, stratified or residual.")
  @Nullable Resampling resampling;

  @Option(
      names = "--ess",
      paramLabel = "F",
      description = "Resample only when the effective sample size is below F*K.")
  @Nullable String ess;

  @Option(
      names = "--dual",
      paramLabel = "WHEN",
      description = "auto (default), on or off: work through the inverse ensemble at -q-d.")
  Duality duality = Duality.AUTO;

  @Option(
      names = "--volume",
      paramLabel = "k",
      description = "The exponent of k-dimensional volumes, in place of lengths.")
  int volume = 1;

  @Option(
      names = "--thresholds",
      paramLabel = "LOW,HIGH",
      description = "Where perm prunes and clones, over the mean weight; 0.5,2 by default.")
  @Nullable String thresholds;

  @Option(
      names = "--depth-first",
      description = "Run perm one path at a time, in memory that does not grow with K.")
  boolean depthFirst;

  @Option(
      names = "--max-seconds",
      paramLabel = "S",
      description = "Stop after S seconds, and report what was reached.")
  @Nullable String maxSeconds;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "Repeats a result. By default it is random, and reported.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "How many to use; all cores by default.")
  @Nullable Integer threads;

  @Option(
      names = "--kernel",
      paramLabel = "KERNEL",
      description = "auto (default), simd (an error if it is unavailable) or scalar.")
  KernelMode kernel = KernelMode.AUTO;

  @Option(
      names = "--precision",
      paramLabel = "PRECISION",
      description = "auto (default), single or double. Rounding is always inside the interval.")
  Precision precision = Precision.AUTO;

  /** All that a result depends on but the seed, with each number in one spelling. */
  Settings settings() {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("method", method.name().toLowerCase(Locale.ROOT));
    values.put("dual", duality.name().toLowerCase(Locale.ROOT));
    values.put("volume", Integer.toString(volume));
    if (resampling != null) {
      values.put("resample", resampling.name().toLowerCase(Locale.ROOT));
    }
    if (precision != Precision.AUTO) {
      values.put("precision", precision.name().toLowerCase(Locale.ROOT));
    }
    if (depthFirst) {
      values.put("depth-first", "true");
    }
    whole(values, "particles", particles, Integer.MAX_VALUE);
    whole(values, "steps", steps, 1L << 50);
    whole(values, "burn-in", "auto".equals(burnIn) ? null : burnIn, 1L << 50);
    whole(values, "replicates", replicates, Integer.MAX_VALUE);
    numbers(values, "tol", tolerance, 1);
    numbers(values, "rtol", relativeTolerance, 1);
    numbers(values, "ess", ess, 1);
    numbers(values, "thresholds", thresholds, 2);
    numbers(values, "start", start, 0);
    return new Settings(values);
  }

  private static void whole(
      Map<String, String> values, String name, @Nullable String text, long most) {
    if (text != null) {
      values.put(name, Long.toString(NumberList.whole("--" + name, text, most)));
    }
  }

  /** Adds a list of so many numbers, or for 0 of any length. */
  private static void numbers(
      Map<String, String> values, String name, @Nullable String text, int count) {
    if (text == null) {
      return;
    }
    double[] numbers = NumberList.parse("--" + name, text);
    if (count > 0 && numbers.length != count) {
      throw new IllegalArgumentException(
          "--"
              + name
              + " takes "
              + (count == 1 ? "one number" : count + " numbers")
              + ", not '"
              + text
              + "'");
    }
    values.put(name, Digits.list(numbers));
  }

  /** The time limit; infinite if there is none. */
  double seconds() {
    return maxSeconds == null
        ? Double.POSITIVE_INFINITY
        : NumberList.number("--max-seconds", maxSeconds);
  }

  /** The same for a command that needs some of its time limit for reading and printing. */
  Options.Builder builderLess(double spent) {
    Options.Builder builder = builder();
    return maxSeconds == null
        ? builder
        : builder.maxSeconds(Math.max(seconds() - spent, Math.min(seconds(), LEAST_SECONDS)));
  }

  Options.Builder builder() {
    VectorModule.await();
    Options.Builder builder = withResources(settings().builder());
    if (maxSeconds != null) {
      builder.maxSeconds(seconds());
    }
    if (seed != null) {
      builder.seed(seed);
    }
    return builder;
  }

  /** Gives a builder the threads and the kernel, which change no result. */
  Options.Builder withResources(Options.Builder builder) {
    return (threads == null ? builder : builder.threads(threads)).kernel(kernel);
  }

  /** The kernel's name in a report. The naive method uses no kernel, but is scalar code. */
  String kernelName() {
    return (method == Method.NAIVE ? KernelMode.SCALAR : kernel).describe();
  }
}
