package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.OutputFiles;

/** A sweep's folder, with one shard of its points locked for this run. */
public final class SweepFolder implements Closeable {
  static final String RESULTS = "results.csv";

  private static final String LOCK = "sweep.lock";
  private static final String JOURNALS = "points-*.log";

  final Path path;
  final Grid grid;
  final Shard shard;
  private final RangeLocks locks;
  private final Map<String, Integer> builds = new TreeMap<>();
  private final Study study;

  /**
   * Begins or resumes a sweep.
   *
   * @param seedGiven whether the user chose the seed; if not, the folder's own is kept
   */
  public SweepFolder(Path path, Study asked, Grid grid, Shard shard, boolean seedGiven)
      throws IOException {
    this(path, asked, grid, shard, seedGiven, RangeLocks.SYSTEM);
  }

  SweepFolder(
      Path path, Study asked, Grid grid, Shard shard, boolean seedGiven, RangeLocks.Locker locker)
      throws IOException {
    this.path = path;
    this.grid = grid;
    this.shard = shard;
    OutputFiles.createFolder(path);
    requireOursOrUnused();
    locks = new RangeLocks(path.resolve(LOCK), locker);
    try {
      // Shards that start together take turns, so the first one's seed serves them all.
      locks.beginTurn();
      study =
          new Study(
              asked.source(),
              asked.identity(),
              asked.question(),
              asked.settings(),
              asked.kernel(),
              agree(asked, seedGiven));
      int from = shard.from(grid.size());
      if (!locks.claim(from, shard.to(grid.size()) - from)) {
        throw new IllegalArgumentException(
            "another run is working on these points of "
                + path
                + "; wait for it to end, or give each run its own --shard");
      }
      locks.endTurn();
    } catch (IOException | RuntimeException e) {
      locks.close();
      throw e;
    }
  }

  private void requireOursOrUnused() throws IOException {
    try (DirectoryStream<Path> ours =
        Files.newDirectoryStream(path, "{" + RESULTS + "," + JOURNALS + ",plot*.svg,plot*.png}")) {
      Iterator<Path> found = ours.iterator();
      if (found.hasNext() && !Files.exists(path.resolve(Manifest.FILE))) {
        throw new IllegalArgumentException(
            path
                + " holds "
                + found.next().getFileName()
                + " but no "
                + Manifest.FILE
                + ", so it is not this sweep's; choose another --out");
      }
    }
  }

  /** The folder's seed. A folder of another sweep is taken over if nothing can be lost. */
  private long agree(Study asked, boolean seedGiven) throws IOException {
    Path file = path.resolve(Manifest.FILE);
    if (!Files.exists(file)) {
      OutputFiles.createOnce(file, Manifest.bytes(asked, grid));
    }
    Manifest stored = Manifest.read(file);
    Optional<String> difference = stored.difference(asked, grid, seedGiven);
    if (difference.isEmpty()) {
      return stored.seed();
    }
    // The locks come first, since a run that holds one may yet store a point.
    if (!locks.areAllFree() || holdsPoints(path)) {
      throw new IllegalArgumentException(
          path
              + " holds a different sweep ("
              + difference.get()
              + "); repeat its command, or choose another --out");
    }
    OutputFiles.replace(file, Manifest.bytes(asked, grid));
    return asked.seed();
  }

  /** Whether a folder has the result of any point. */
  static boolean holdsPoints(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (DirectoryStream<Path> journals = Files.newDirectoryStream(path, JOURNALS)) {
      for (Path journal : journals) {
        try (BufferedReader lines = open(journal)) {
          if (lines.lines().anyMatch(PointRecord::isWhole)) {
            return true;
          }
        }
      }
    }
    return Files.exists(path.resolve(RESULTS));
  }

  private static BufferedReader open(Path journal) throws IOException {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(journal), UTF_8));
  }

  /** The study, with the folder's seed. */
  public Study study() {
    return study;
  }

  /**
   * Every stored point, by its number. A torn line is passed over, and its point is computed again.
   */
  Map<Integer, Findings> stored() throws IOException {
    Map<Integer, Findings> rows = new HashMap<>();
    try (DirectoryStream<Path> journals = Files.newDirectoryStream(path, JOURNALS)) {
      for (Path journal : journals) {
        try (BufferedReader lines = open(journal)) {
          lines
              .lines()
              .filter(PointRecord::isWhole)
              .forEach(line -> builds.merge(PointRecord.read(line, grid, rows), 1, Integer::sum));
        }
      }
    }
    return rows;
  }

  /**
   * What the user should know of the folder, once its points are read.
   *
   * @param adding whether this run adds points
   */
  public List<String> warnings(boolean adding) {
    List<String> warnings = new ArrayList<>();
    locks
        .obstacle()
        .ifPresent(
            cause ->
                warnings.add(
                    "the file system of "
                        + path
                        + " has no locks ("
                        + cause
                        + "), so a second run on the same points would go unnoticed, and repeat the"
                        + " work"));
    if (builds.size() > 1 || (adding && builds.size() == 1 && !builds.containsKey(Build.NAME))) {
      warnings.add(
          path
              + " mixes versions of glyap: it has "
              + builds.entrySet().stream()
                  .map(build -> build.getValue() + " points from " + build.getKey())
                  .collect(Collectors.joining(", "))
              + ", and this is "
              + Build.NAME
              + "; for the values of one version, choose a new --out");
    }
    return warnings;
  }

  /** Named after the locked range, so that no two runs share it. */
  Journal journal() {
    return new Journal(
        path.resolve(JOURNALS.replace("*", shard.from(grid.size()) + "-" + shard.to(grid.size()))));
  }

  @Override
  public void close() throws IOException {
    locks.close();
  }
}
