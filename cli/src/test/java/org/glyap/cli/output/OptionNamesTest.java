package org.glyap.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionNamesTest {
  @ParameterizedTest
  @CsvSource({
    "try Options.duality(OFF) or Options.duality, try --dual off or --dual",
    "use Glyap.lyapunov, use lyapunov",
    "leave Ensemble.inOrder out, leave --order given out",
    "raise the heap with -Xmx, raise the heap with -Xmx (in JAVA_OPTS)",
    "Options.toml is empty, Options.toml is empty"
  })
  void javasNamesBecomeThoseOfTheCommandLine(String message, String translated) {
    assertThat(OptionNames.translate(message)).isEqualTo(translated);
  }
}
