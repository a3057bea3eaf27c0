package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildsTest {
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();
  private Checkout checkout;
  private Builds builds;

  @BeforeEach
  void makeARepository() throws Exception {
    checkout = new Checkout(folder);
    checkout.git("init", "--quiet");
    builds = new Builds(checkout, new PrintWriter(log, true));
  }

  @Test
  void aKeptBuildIsUsedAgainAndTheOneUnusedForLongestGoes() throws Exception {
    for (int commit = 0; commit <= Builds.KEPT; commit++) {
      Path kept = Files.createDirectories(builds.jar("c" + commit).getParent());
      Files.setLastModifiedTime(kept, FileTime.fromMillis(1000L * commit));
    }
    builds.prepare(List.of("c0"));
    assertThat(log.toString()).isEmpty();
    assertThat(builds.jar("c0").getParent()).exists();
    assertThat(builds.jar("c1").getParent()).doesNotExist();
    assertThat(builds.jar("c2").getParent()).exists();
  }

  @Tag("long")
  @Test
  void aCommitThatDoesNotBuildIsNamedAndNotKept() throws Exception {
    checkout.git(
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "--quiet",
        "--allow-empty",
        "-m",
        "No project");
    String commit = checkout.git("rev-parse", "HEAD").strip();
    Path kept = builds.jar(commit).getParent();
    builds.prepare(List.of(commit));
    assertThat(kept).doesNotExist();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builds.jar(commit))
        .withMessageContaining(commit + " does not build");
  }
}
