package org.glyap.cli.command;

import org.glyap.Duality;

import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Resampling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to compute. */
final class RunOptions {
  @Option(names = "--method", paramLabel = "METHOD", description = "auto (default), rmc, guided, naive, brute, perm, operator, replica or asymptotic.")
  Method method = Method.AUTO;

@Option(names = "--tol", paramLabel = "T", description = "Run until the 95%% interval's half-width is at most T.")
@Nullable String tolerance;

  @Option(
      names = {"-K", "--particles"},
      paramLabel = "K",
      description = "The size of a population.")
  @Nullable String particles;

  @Option(
      names = {"-N", "--steps"},
      paramLabel = "N",
      description = "Measured steps.")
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

  @Option(names = "--dual", paramLabel = "WHEN", description = "auto (default), on or off: work through the inverse ensemble at -q-d.")
Duality duality = Duality.AUTO;

@Option(names = "--volume", paramLabel = "k", description = "The exponent of k-dimensional volumes, in place of lengths.")
int volume = 1;

@Option(names = "--thresholds", paramLabel = "LOW,HIGH", description = "Where perm prunes and clones, over the mean weight; 0.5,2 by default.")
@Nullable String thresholds;

@Option(names = "--depth-first", description = "Run perm one path at a time, in memory that does not grow with K.")
boolean depthFirst;

@Option(
      names = "--max-seconds",
      paramLabel = "S",
      description = "Stop there, and report what was reached.")
  @Nullable String maxSeconds;

  @Option(names = "--seed", paramLabel = "SEED", description = "Random and reported by default.")
  @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "T", description = "All cores by default.")
  @Nullable Integer threads;

  @Option(
      names = "--kernel",
      paramLabel = "KERNEL",
      description = "auto (default), simd (an error if it is unavailable) or scalar.")
  KernelMode kernel = KernelMode.AUTO;

  Options.Builder builder() {
    VectorModule.await();
    Options.Builder builder = Options.builder().method(method).kernel(kernel).duality(duality).volume(volume).depthFirst(depthFirst);
if (tolerance != null) {
  builder.tolerance(NumberList.number("--tol", tolerance));
}
if (thresholds != null) {
  double[] both = NumberList.parse("--thresholds", thresholds);
  if (both.length != 2) {
    throw new IllegalArgumentException("--thresholds takes two numbers, LOW,HIGH, not '" + thresholds + "'");
  }
  builder.thresholds(both[0], both[1]);
}
    if (particles != null) {
      builder.particles((int) NumberList.whole("-K", particles, Integer.MAX_VALUE));
    }
    if (steps != null) {
      builder.steps(NumberList.whole("-N", steps, 1L << 50));
    }
    if (burnIn != null && !burnIn.equals("auto")) {
      builder.burnIn(NumberList.whole("--burn-in", burnIn, 1L << 50));
    }
    if (replicates != null) {
      builder.replicates((int) NumberList.whole("--replicates", replicates, Integer.MAX_VALUE));
    }
    if (start != null) {
      builder.start(NumberList.parse("--start", start));
    }
    if (resampling != null) {
      builder.resampling(resampling);
    }
    if (ess != null) {
      builder.ess(NumberList.number("--ess", ess));
    }
    if (maxSeconds != null) {
      builder.maxSeconds(NumberList.number("--max-seconds", maxSeconds));
    }
    if (seed != null) {
      builder.seed(seed);
    }
    if (threads != null) {
      builder.threads(threads);
    }
    return builder;
  }

  /** The kernel's name in a report. The naive method uses neither twin, but is scalar code. */
  String kernelName() {
    return (method == Method.NAIVE ? KernelMode.SCALAR : kernel).describe();
  }
}
