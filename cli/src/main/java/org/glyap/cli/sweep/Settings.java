package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import org.glyap.Duality;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.Resampling;

/** The options that a result depends on, as text that can be stored, compared and sent. */
public record Settings(Map<String, String> values) implements Serializable {
  /** A builder that holds them. */
  public Options.Builder builder() {
    Options.Builder builder = Options.builder();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String text = entry.getValue();
      switch (entry.getKey()) {
        case "method" -> builder.method(Method.valueOf(text.toUpperCase(Locale.ROOT)));
        case "dual" -> builder.duality(Duality.valueOf(text.toUpperCase(Locale.ROOT)));
        case "resample" -> builder.resampling(Resampling.valueOf(text.toUpperCase(Locale.ROOT)));
        case "precision" -> builder.precision(Precision.valueOf(text.toUpperCase(Locale.ROOT)));
        case "volume" -> builder.volume(Integer.parseInt(text));
        case "depth-first" -> builder.depthFirst(true);
        case "particles" -> builder.particles(Integer.parseInt(text));
        case "steps" -> builder.steps(Long.parseLong(text));
        case "burn-in" -> builder.burnIn(Long.parseLong(text));
        case "replicates" -> builder.replicates(Integer.parseInt(text));
        case "tol" -> builder.tolerance(Double.parseDouble(text));
        case "rtol" -> builder.relativeTolerance(Double.parseDouble(text));
        case "ess" -> builder.ess(Double.parseDouble(text));
        case "thresholds" -> builder.thresholds(numbers(text)[0], numbers(text)[1]);
        case "start" -> builder.start(numbers(text));
        default -> throw new IllegalStateException("no such setting: " + entry.getKey());
      }
    }
    return builder;
  }

  private static double[] numbers(String text) {
    String[] parts = text.split(",");
    double[] numbers = new double[parts.length];
    for (int i = 0; i < parts.length; i++) {
      numbers[i] = Double.parseDouble(parts[i]);
    }
    return numbers;
  }
}
