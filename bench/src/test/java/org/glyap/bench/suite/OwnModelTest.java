package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("vector")
class OwnModelTest {
  private static final PrintWriter QUIET = new PrintWriter(Writer.nullWriter());

  @Test
  void eachEngineGetsTheModelItsParametersAndTheDefaultResampler() {
    List<Case> cases = OwnModel.cases("sine2d", List.of("a=1"), 2, QUIET);
    assertThat(cases)
        .extracting(each -> each.parameters().get("engine"))
        .containsExactly("naive", "scalar", "scalar-single", "simd", "single");
    assertThat(cases.get(3).name()).isEqualTo("model/sine2d a=1 q=2/simd");
    assertThat(cases.get(3).parameters())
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
