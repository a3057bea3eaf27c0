package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnModelTest {
  private static final PrintWriter QUIET = new PrintWriter(Writer.nullWriter());

  @Test
  void eachEngineGetsTheModelItsParametersAndTheDefaultResampler() {
    StringWriter log = new StringWriter();
    List<Case> cases = OwnModel.cases("sine2d", List.of("a=1"), 2, new PrintWriter(log, true));
    assertThat(cases)
        .extracting(each -> each.parameters().get("engine"))
        .startsWith("naive", "scalar", "scalar-single")
        .isEqualTo(
            List.of("naive", "scalar", "scalar-single", "simd", "single").subList(0, cases.size()));
    // A JVM with no optimising compiler refuses the vector kernel, and the log must say so.
    assertThat(
            cases.size()
                + log.toString().lines().filter(line -> line.startsWith("skipped vector")).count())
        .isEqualTo(5);
    assertThat(cases.get(1).name()).isEqualTo("model/sine2d a=1 q=2/scalar");
    assertThat(cases.get(1).parameters())
        .containsEntry("parameters", "a=1")
        .containsEntry("q", "2.0")
        .containsEntry("resampler", "alias");
  }

  @Test
  void aMistakeIsFoundBeforeAnyJvmStarts() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OwnModel.cases("sine2d", List.of("speed=1"), 2, QUIET))
        .withMessageContaining("speed");
  }
}
