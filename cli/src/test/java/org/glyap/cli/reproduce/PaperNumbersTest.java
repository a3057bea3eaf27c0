package org.glyap.cli.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.Options;
import org.junit.jupiter.api.Test;

/** The quick part of {@code reproduce}. A long test runs the whole command. */
class PaperNumbersTest {
  @Test
  void theSlopesAreThePapers() {
    assertThat(new PaperNumbers(Options.builder().seed(1).build(), 1).slopes())
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.value())
                    .isCloseTo(
                        Double.parseDouble(row.paper()), within(1e-3 + 3 * row.halfWidth())));
  }
}
