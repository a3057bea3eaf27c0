package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void numbersAreBriefInAnyRange() {
    assertThat(DoubleStream.of(1234.5678, 0.00012345, 1.2345e-7, 3e12).mapToObj(Numbers::rough))
        .containsExactly("1200", "0.00012", "1.2e-7", "3e+12");
  }

  @Test
  void theCodesOfWarningsAreThoseOfTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/intervals.md"));
    assertThat(Concern.values()).allMatch(concern -> manual.contains("`" + concern.code() + "`"));
  }
}
