package org.glyap.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Estimate;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Row;
import org.glyap.cli.question.FurtherRuns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --eigenfunction}. */
final class EigenfunctionOption {
  private static final int ANGLES = 360;
  private static final int SPHERE_ANGLES = 48;

  @Option(
      names = "--eigenfunction",
      paramLabel = "FILE",
      description = "Write v of the operator method, or w of the asymptote, as CSV.")
  @Nullable Path file;

  void check() {
    if (file != null) {
      OutputFiles.requireWritable("--eigenfunction", file);
    }
  }

  void write(Report report, List<Estimate> estimates, Console console) throws IOException {
    if (file == null) {
      return;
    }
    int d = report.model().ensemble().dimension();
    List<Row> rows = report.findings().rows();
    List<String> heading = new ArrayList<>(rows.get(0).keys().keySet());
    IntStream.rangeClosed(1, d).forEach(i -> heading.add("x" + i));
    heading.add("value");
    List<List<String>> lines = new ArrayList<>(List.of(heading));
    int stopped = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (estimates.get(i).eigenfunction().isEmpty() && FurtherRuns.wasStopped(estimates.get(i))) {
        stopped++;
        continue;
      }
      ToDoubleFunction<double[]> function =
          estimates
              .get(i)
              .eigenfunction()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "--eigenfunction needs d <= 3, and for estimate also --method operator"
                              + " --dual off"));
      for (double[] x : directions(d)) {
        DoubleStream keys = rows.get(i).keys().values().stream().mapToDouble(Double::doubleValue);
        lines.add(
            Stream.of(keys, Arrays.stream(x), DoubleStream.of(function.applyAsDouble(x)))
                .flatMapToDouble(part -> part)
                .mapToObj(Digits::exact)
                .toList());
      }
    }
    OutputFiles.replace(file, CsvWriter.bytes(lines));
    if (stopped > 0) {
      console.note(
          "--eigenfunction: %s lacks %s of %s results, which were stopped before they had a function"
              .formatted(file, stopped, rows.size()));
    }
  }

  /** The functions are even, so half the directions will do. */
  private static List<double[]> directions(int d) {
    List<double[]> directions = new ArrayList<>();
    int count = d == 1 ? 1 : d == 2 ? ANGLES : SPHERE_ANGLES;
    for (int ring = 0; ring < (d == 3 ? count : 1); ring++) {
      double polar = d == 3 ? Math.PI * (ring + 0.5) / count : Math.PI / 2;
      for (int i = 0; i < count; i++) {
        double angle = Math.PI * i / count;
        directions.add(
            Arrays.copyOf(
                new double[] {
                  Math.sin(polar) * Math.cos(angle),
                  Math.sin(polar) * Math.sin(angle),
                  Math.cos(polar)
                },
                d));
      }
    }
    return directions;
  }
}
