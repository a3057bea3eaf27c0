package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotCursorTest {
  private static final Snapshot SNAPSHOT = new Snapshot(Snapshot.Owner.TANGENTS, 0, List.of());

  /** A counter, and as many numbers as the part says. */
  private static final class Part {
    long counter;
    final double[] numbers;

    Part(long counter, double... numbers) {
      this.counter = counter;
      this.numbers = numbers;
    }

    void visit(SnapshotCursor cursor) {
      counter = cursor.whole(counter);
      cursor.numbers(numbers);
    }
  }

  private final byte[] saved = SNAPSHOT.save(new Part(-7, 1.5, Double.NEGATIVE_INFINITY)::visit);

  @Test
  void oneMethodSavesAndRestores() {
    Part part = new Part(0, 0, 0);
    SNAPSHOT.restore(saved, part::visit);
    assertThat(part.counter).isEqualTo(-7);
    assertThat(part.numbers).containsExactly(1.5, Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aPartOfAnotherLengthIsRefusedBeforeItTakesAnything(int length) {
    Part part = new Part(4, new double[length]);
    assertThatIllegalArgumentException().isThrownBy(() -> SNAPSHOT.restore(saved, part::visit));
    assertThat(part.counter).isEqualTo(4);
    assertThat(part.numbers).containsOnly(0);
  }
}
