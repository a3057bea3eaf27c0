package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelayTest {
  private static List<Relay.Entrant> broken(boolean needed) {
    Case shear = Suite.select(Case.Tier.GRID, "stage/shear").get(0);
    return List.of(new Relay.Entrant(shear, Path.of("missing.jar"), needed));
  }

  @Test
  void aBuildThatCrashesIsLeftOutUnlessItIsNeeded() throws Exception {
    StringWriter log = new StringWriter();
    assertThat(Relay.run(broken(false), 2, 0.1, new PrintWriter(log, true))).isEmpty();
    assertThat(log.toString()).contains("skipped missing.jar: stage/shear failed");
    assertThatIOException()
        .isThrownBy(() -> Relay.run(broken(true), 2, 0.1, new PrintWriter(log)))
        .withMessageContaining("stage/shear failed");
  }
}
