package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Limits;
import org.glyap.formats.text.Lines;
import org.junit.jupiter.api.Test;

/** Texts that are too large to hold whole, or to parse before they are refused. */
class LargeTextTest {
  private static final int COUNT = 50_000;
  private static final String JSON = "[" + "[[1,2],[3,4]],".repeat(COUNT - 1) + "[[5,6],[7,9]]]";

  @Test
  void theLimitIsFoundBeforeAnyEntryIsParsed() {
    String text = "1,1~1,NaN~" + "1,1~".repeat(Limits.ENTRIES / 2 + 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(text))
        .withMessageContaining("limit");
  }

  @Test
  void aHugeLineOfBracketsComesInPieces() throws IOException {
    try (Lines lines = new Lines(Input.of(Sets.bytes(JSON)))) {
      assertThat(lines.next()).hasSizeLessThan(JSON.length() / 4);
    }
    assertThat(Sets.of(JSON + " # " + JSON).entries()).hasSize(4 * COUNT).endsWith(5, 6, 7, 9);
  }

  @Test
  void itIsStillOneLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of("A = " + JSON + "~A = 2*A"))
        .withMessageContaining("line 2:");
  }
}
