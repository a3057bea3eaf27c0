package org.glyap.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.glyap.KernelMode;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.question.Kind;
import org.glyap.cli.question.Question;
import org.glyap.formats.ModelSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepFolderTest {
  private static final Question MOMENTS =
      new Question(Kind.named("estimate").orElseThrow(), Map.of("--q", "2,4"));
  @TempDir Path path;

  private SweepFolder withNoLocks(long seed, Shard shard) throws IOException {
    Study study =
        new Study(
            ModelSource.open("sine2d"),
            "sine2d",
            MOMENTS,
            new Settings(Map.of()),
            KernelMode.AUTO,
            seed);
    return new SweepFolder(
        path,
        study,
        Grid.of(Map.of(), Map.of(), MOMENTS),
        shard,
        false,
        (file, from, length, wait) -> {
          throw new IOException("No locks available");
        });
  }

  @Test
  void shardsShareASeedAndAreWarnedWhereThereAreNoLocks() throws IOException {
    try (SweepFolder first = withNoLocks(7, new Shard(0, 2));
        SweepFolder second = withNoLocks(8, new Shard(1, 2))) {
      new Sweep(first).run(new LocalCluster(1), 1, done -> {}, () -> false);
      assertThat(second.study().seed()).isEqualTo(7);
      assertThat(second.stored()).hasSize(1);
      assertThat(second.warnings(true))
          .singleElement()
          .asString()
          .contains("has no locks", "No locks available");
    }
  }

  @Test
  void theFirstManifestStays() throws IOException {
    OutputFiles.createOnce(path.resolve("file"), new byte[] {1});
    OutputFiles.createOnce(path.resolve("file"), new byte[] {2});
    assertThat(path.resolve("file")).hasBinaryContent(new byte[] {1});
    assertThat(path.toFile().list()).containsExactly("file");
  }
}
