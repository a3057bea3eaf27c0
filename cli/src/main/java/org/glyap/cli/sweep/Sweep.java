package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.glyap.Options;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.OptionNames;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.output.Row;
import org.glyap.cli.question.Answer;
import org.glyap.cli.question.Question;
import org.glyap.cli.question.Subject;
import org.glyap.service.Escapes;
import org.jspecify.annotations.Nullable;

/** Computes the points of a shard that its folder lacks. */
public final class Sweep {
  /** How a point ended. It is refused if its input is at fault, and not the program or the heap. */
  private enum Ending {
    FINISHED,
    REFUSED,
    BROKEN
  }

  /** What became of a point: its line for the journal, or why it has none. */
  private record Outcome(int index, Ending ending, String text) implements Serializable {}

  /** Computes one point. On a cluster nothing can stop it but the end of its executor. */
  private static final class PointWork implements Cluster.Work<Grid.Point, Outcome> {
    private static final long serialVersionUID = 1;

    private final Study study;
    private final Map<String, String> followers;
    private final int threads;
    private final transient @Nullable BooleanSupplier stop;

    PointWork(Study study, Map<String, String> followers, int threads, BooleanSupplier stop) {
      this.followers = followers;
      this.study = study;
      this.threads = threads;
      this.stop = stop;
    }

    @Override
    public Outcome apply(Grid.Point point) {
      try {
        Options options =
            study
                .options()
                .seed(point.seed(study.seed()))
                .threads(threads)
                .cancelWhen(stop == null ? () -> false : stop)
                .build();
        Subject subject = new Subject(study.source(), point.parameters(), followers);
        Answer answer = study.question().at(point.keys()).ask(subject, options);
        Answer keyed =
            new Answer(
                answer.keys().stream().map(rowKeys -> keys(subject, rowKeys)).toList(),
                answer.estimates(),
                answer.labels());
        return finished(point, keyed.findings("", List.of()));
      } catch (RuntimeException | OutOfMemoryError e) {
        List<Row> rows = Escapes.isCauseOf(e) ? escaped(point) : List.of();
        if (!rows.isEmpty()) {
          return finished(point, new Findings("", rows));
        }
        return e instanceof IllegalArgumentException
            ? new Outcome(
                point.index(),
                Ending.REFUSED,
                OptionNames.translate(String.valueOf(e.getMessage())))
            : new Outcome(point.index(), Ending.BROKEN, e.toString());
      }
    }

    private Outcome finished(Grid.Point point, Findings findings) {
      return new Outcome(
          point.index(),
          Ending.FINISHED,
          PointRecord.line(point.index(), findings, study.kernel().describe()));
    }

    /** The open rows of a point whose orbit leaves for infinity; none if their keys are unknown. */
    private List<Row> escaped(Grid.Point point) {
      Question question = study.question();
      Map<String, Double> parameters =
          new LinkedHashMap<>(followers.isEmpty() ? Map.of() : study.source().load().parameters());
      parameters.putAll(point.parameters());
      followers.forEach(
          (name, formula) ->
              parameters.put(name, Subject.evaluate("-p " + name, formula, parameters)));
      parameters.keySet().retainAll(followers.keySet());
      List<Map<String, Double>> rows = List.of(parameters);
      for (String key : question.kind().keys(question)) {
        double[] values = question.kind().values(question, key);
        rows =
            rows.stream()
                .flatMap(row -> Arrays.stream(values).mapToObj(value -> with(row, key, value)))
                .toList();
      }
      return rows.stream().map(Row::escaped).toList();
    }

    private static Map<String, Double> with(Map<String, Double> keys, String key, double value) {
      Map<String, Double> more = new LinkedHashMap<>(keys);
      more.put(key, value);
      return more;
    }

    /** Those of a row that the grid does not have. */
    private Map<String, Double> keys(Subject subject, Map<String, Double> rowKeys) {
      Map<String, Double> keys = new LinkedHashMap<>(subject.model().parameters());
      keys.keySet().retainAll(followers.keySet());
      rowKeys.forEach(
          (name, value) -> {
            if (study.question().kind().keys(study.question()).contains(name)) {
              keys.put(name, value);
            }
          });
      return keys;
    }
  }

  private final SweepFolder folder;
  private final Map<Integer, Findings> points;
  private final List<Grid.Point> missing;
  private final NavigableMap<Integer, String> failures = new TreeMap<>();
  private int computed;

  /** Reads what the folder holds. */
  public Sweep(SweepFolder folder) throws IOException {
    this.folder = folder;
    points = folder.stored();
    missing =
        folder
            .shard
            .points(folder.grid.size())
            .filter(index -> !points.containsKey(index))
            .mapToObj(folder.grid::point)
            .toList();
  }

  /** Whether the model can be built at a point. */
  static boolean hasModel(Study study, Grid grid, int index) {
    try {
      new Subject(study.source(), grid.point(index).parameters(), grid.followers());
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Why a point is refused, if it is. Nothing is stored. */
  static Optional<String> refusal(Study study, Grid grid, int index, BooleanSupplier stop) {
    Outcome outcome = new PointWork(study, grid.followers(), 1, stop).apply(grid.point(index));
    return outcome.ending == Ending.REFUSED ? Optional.of(outcome.text) : Optional.empty();
  }

  /** The points of this shard that are neither stored nor known to fail. */
  public int remaining() {
    return missing.size() - computed - failures.size();
  }

  /**
   * Stores each point as it ends.
   *
   * @param threads what the points may share, if they are fewer
   * @param stop once it holds it must go on holding
   */
  public void run(Cluster cluster, int threads, DoubleConsumer progress, BooleanSupplier stop)
      throws IOException {
    try (Journal journal = folder.journal()) {
      cluster.map(
          missing,
          new PointWork(
              folder.study(),
              folder.grid.followers(),
              Math.max(1, threads / Math.max(1, missing.size())),
              stop),
          outcome -> {
            // A point that ends after the stop may have been cut short.
            if (stop.getAsBoolean()) {
              return;
            }
            if (outcome.ending != Ending.FINISHED) {
              failures.put(outcome.index, outcome.text);
            } else {
              journal.add(outcome.text);
              PointRecord.read(outcome.text, folder.grid, points);
              computed++;
            }
            progress.accept(1 - (double) remaining() / missing.size());
          },
          stop);
    }
  }

  private List<Findings> stored() {
    return folder
        .shard
        .points(folder.grid.size())
        .sorted()
        .mapToObj(points::get)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The number of finished points of this shard. */
  public int finished() {
    return stored().size();
  }

  /** Their rows, in the grid's order. */
  public Findings findings() {
    Question question = folder.study().question();
    return Findings.join(question.kind().heading(question), question.kind().columns(), stored());
  }

  /** The points that this run computed. */
  public int computed() {
    return computed;
  }

  /** Each point that failed, with its cause. */
  public List<String> failures() {
    return failures.entrySet().stream()
        .map(
            entry ->
                Digits.parameters(folder.grid.point(entry.getKey()).keys())
                    + ": "
                    + entry.getValue())
        .toList();
  }

  /** Writes the finished points as CSV, and returns the file. */
  public Path gather() throws IOException {
    StringWriter text = new StringWriter();
    CsvWriter.write(
        ParameterColumns.apart(findings(), folder.study().question().kind(), Format.CSV), text);
    Path file = folder.path.resolve(SweepFolder.RESULTS);
    OutputFiles.replace(file, text.toString().getBytes(UTF_8));
    return file;
  }
}
