package org.glyap;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.glyap.internal.formula.Parser;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Workers;
import org.glyap.internal.solve.Estimator;

/**
 * The questions that glyap answers. Every method is thread-safe.
 *
 * <pre>{@code
 * Estimate decay = Glyap.estimate(Ensemble.sine2d(Math.PI, Math.PI), -1, Options.defaults());
 * }</pre>
 */
public final class Glyap {
  private Glyap() {}

  /** {@return ℓ(q), the growth rate of the q-th moment of the length of a vector} */
  public static Estimate estimate(Ensemble ensemble, double q, Options options) {
    return estimate(ensemble, new double[] {q}, options).get(0);
  }

  /** {@return ℓ(q) for each q, in order} */
  public static List<Estimate> estimate(Ensemble ensemble, double[] q, Options options) {
    return estimates(ensemble, run(ensemble, options, job -> Estimator.curve(job, q.clone())));
  }

  /**
   * Evaluates a constant formula, such as {@code pi/8}.
   *
   * @return its value, which is finite
   */
  public static double evaluate(String formula) {
    return Parser.constant(formula);
  }

  /** {@return the version of this library} */
  public static String version() {
    try (InputStream text =
        Objects.requireNonNull(Glyap.class.getResourceAsStream("version.txt"))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T run(Ensemble ensemble, Options options, Function<Job, T> question) {
    Settings settings = options.settings();
    if (settings.kernel() == KernelChoice.SIMD) {
      Kernels.simd();
    }
    Monitor monitor = options.monitor();
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      T answer = question.apply(new Job(ensemble.model(), settings, monitor, workers));
      monitor.finish();
      return answer;
    }
  }

  private static List<Estimate> estimates(Ensemble ensemble, List<Result> results) {
    List<Estimate> estimates = new ArrayList<>();
    for (Result result : results) {
      estimates.add(new Estimate(result.warn(ensemble.cautions())));
    }
    return List.copyOf(estimates);
  }
}
