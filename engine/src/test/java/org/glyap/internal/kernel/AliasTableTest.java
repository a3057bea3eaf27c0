package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AliasTableTest {
  private static final int CAPACITY = AliasTable.CAPACITY;

  /** A key that gives one outcome, and the share of all keys that give it too. */
  private record Piece(int key, int outcome, double chance) {}

  private static AliasTable table(Row weights, int n) {
    AliasTable table = new AliasTable();
    table.build(Kernels.SCALAR, weights, 0, n, Arrays.stream(Rows.values(weights, n)).sum());
    return table;
  }

  /**
   * Finds by bisection where each cell's outcome changes. A key's bits above the cell's are its
   * depth.
   */
  private static List<Piece> pieces(
      int cells, int cellShift, int depthBits, IntUnaryOperator outcome) {
    List<Piece> pieces = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      int shallowest = cell << cellShift;
      int deepest = shallowest | -1 << (32 - depthBits);
      int low = 0;
      for (int bit = 1 << (depthBits - 1); bit > 0; bit >>= 1) {
        boolean same =
            outcome.applyAsInt(shallowest | (low + bit) << (32 - depthBits))
                == outcome.applyAsInt(shallowest);
        low += same ? bit : 0;
      }
      double share = Math.scalb(low + 1.0, -depthBits);
      pieces.add(new Piece(shallowest, outcome.applyAsInt(shallowest), share / cells));
      pieces.add(new Piece(deepest, outcome.applyAsInt(deepest), (1 - share) / cells));
    }
    return pieces;
  }

  /** The exact law of a draw from uniform keys. */
  private static double[] law(AliasTable table, int n) {
    IntBinaryOperator draw =
        (group, member) ->
            table.draw(Kernels.SCALAR, new int[] {group}, new int[] {member}, 0, 1)[0];
    int groups = n <= 128 ? 16 : n <= 256 ? 32 : n <= 512 ? 64 : 128;
    double[] law = new double[n];
    Map<Integer, List<Piece>> members = new HashMap<>();
    for (Piece group : pieces(128, 0, 24, key -> draw.applyAsInt(key, 0) % groups)) {
      for (Piece member :
          members.computeIfAbsent(
              group.outcome, any -> pieces(8, 7, 20, key -> draw.applyAsInt(group.key, key)))) {
        law[member.outcome] += group.chance * member.chance;
      }
    }
    return law;
  }

  private static void assertLaw(Arithmetic arithmetic, double[] values) {
    int n = values.length;
    Row row = Rows.of(arithmetic, values);
    double[] weights = Rows.values(row, n);
    double[] law = law(table(row, n), n);
    double total = Arrays.stream(weights).sum();
    assertThat(
            IntStream.range(0, n).mapToDouble(i -> Math.abs(law[i] - weights[i] / total)).sum() / 2)
        .isLessThan(AliasTable.ROUNDING);
    assertThat(IntStream.range(0, n).filter(i -> weights[i] == 0 && law[i] > 0)).isEmpty();
  }

  @Property(seed = "1", tries = 40)
  void theLawIsThatOfTheWeights(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = CAPACITY) int n,
      @ForAll @IntRange(max = 40) int power,
      @ForAll Arithmetic arithmetic) {
    double[] weights =
        new SplittableRandom(seed).doubles(n).map(u -> u < 0.2 ? 0 : Math.pow(u, power)).toArray();
    weights[n / 2] = 0.5;
    assertLaw(arithmetic, weights);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 128, 129, 1000, CAPACITY})
  void equalLoneAndTinyWeightsKeepTheirLaw(int n) {
    for (IntToDoubleFunction weight :
        List.<IntToDoubleFunction>of(
            i -> 0.1, i -> i == n - 1 ? 1 : 0, i -> i == 0 ? 1 : 1e-7, i -> 1e-290 * (1 + i % 3))) {
      assertLaw(Arithmetic.DOUBLE, IntStream.range(0, n).mapToDouble(weight).toArray());
    }
  }

  @Test
  void drawsFollowTheWeightsAndAreIndependentOfTheirNeighbours() {
    double[] weights = IntStream.range(0, 40).mapToDouble(i -> 1 + i % 5).toArray();
    int[] draws = new int[400_001];
    table(new Row(weights), 40)
        .sample(Kernels.SCALAR, 1, new long[CAPACITY], 0, draws, 0, draws.length);
    long[] pairs = new long[40 * 40];
    for (int i = 0; i + 1 < draws.length; i += 2) {
      pairs[40 * draws[i] + draws[i + 1]]++;
    }
    double chiSquare = 0;
    for (int pair = 0; pair < pairs.length; pair++) {
      double expected = 200_000 * weights[pair / 40] * weights[pair % 40] / (120 * 120);
      chiSquare += Math.pow(pairs[pair] - expected, 2) / expected;
    }
    assertThat(chiSquare).isCloseTo(1599, within(4 * Math.sqrt(2 * 1599)));
  }

  @Test
  void drawsLeaveTheIndicesOfOtherBlocksAlone() {
    int[] out = new int[9];
    table(new Row(new double[] {0, 2}), 2)
        .sample(Kernels.SCALAR, 1, new long[CAPACITY], 50, out, 3, 3);
    assertThat(out).containsExactly(0, 0, 0, 51, 51, 51, 0, 0, 0);
  }
}
