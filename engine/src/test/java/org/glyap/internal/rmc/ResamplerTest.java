package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Rows;
import org.glyap.internal.kernel.SplitMix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResamplerTest {
  private static final int TRIALS = 1500;

  private static Weights weights(double[] values) {
    return weights(values, Arithmetic.DOUBLE);
  }

  private static Weights weights(double[] values, Arithmetic arithmetic) {
    Weights weights = new Weights(arithmetic, values.length, false, false);
    for (int block = 0; block < weights.blocks; block++) {
      double[] logs = new double[Kernel.padded(weights.length(block))];
      Arrays.fill(logs, Double.NEGATIVE_INFINITY);
      for (int i = 0; i < weights.length(block); i++) {
        logs[i] = Math.log(values[Weights.offset(block) + i]) / Math.log(2);
      }
      weights.set(Kernels.SCALAR, block, Rows.of(arithmetic, logs), false, new long[2]);
    }
    weights.combine(values.length);
    return weights;
  }

  private static int[] offspring(Scheme scheme, Weights weights, long stream) {
    int[] ancestors = new int[weights.size];
    Arrays.fill(ancestors, -1);
    return offspring(Resampler.of(scheme, weights, null), stream, ancestors);
  }

  private static int[] offspringInPlace(Weights weights, long stream) {
    return offspring(
        new InPlaceResampler(weights, new Row[0]),
        stream,
        IntStream.range(0, weights.size).toArray());
  }

  private static int[] offspring(Resampler resampler, long stream, int[] ancestors) {
    Weights weights = resampler.weights;
    resampler.chooseAll(Kernels.SCALAR, stream, resampler.newScratch(), ancestors);
    int[] counts = new int[weights.size];
    for (int ancestor : ancestors) {
      counts[ancestor]++;
    }
    return counts;
  }

  /** Three blocks of unequal mass, with zeros among them and at the end. */
  private static double[] expectedChildren() {
    SplittableRandom random = new SplittableRandom(3);
    double[] values =
        IntStream.range(0, 2500)
            .mapToDouble(i -> i % 7 == 0 ? 0 : (0.1 + random.nextDouble()) * (1 + i / 1000))
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value / mean).toArray();
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void offspringHaveTheSchemesMeanAndVariance(Scheme scheme) {
    Weights weights = weights(expectedChildren());
    assertLaw(scheme, stream -> offspring(scheme, weights, stream));
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void resamplingInPlaceHasTheSystematicLaw(Arithmetic arithmetic) {
    Weights weights = weights(expectedChildren(), arithmetic);
    assertLaw(Scheme.SYSTEMATIC, stream -> offspringInPlace(weights, stream));
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void resamplingInOrderHasTheSystematicLawAndSortsTheChildren(Arithmetic arithmetic) {
    int size = expectedChildren().length;
    Ordering ordering = new Ordering(size, 100);
    IntStream.range(0, size).forEach(i -> ordering.cells[i] = (char) (37 * i % 100));
    ordering.sort();
    int[] ancestors = new int[size];
    double[] expected = expectedChildren();
    assertLaw(
        Scheme.SYSTEMATIC,
        stream ->
            offspring(
                new SystematicResampler(weights(expected, arithmetic), ordering),
                stream,
                ancestors));
    assertThat(Arrays.stream(ancestors).map(i -> ordering.cells[i]).toArray()).isSorted();
  }

  /** In floats, a few of these streams lose or gain a child between two columns. */
  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void inPlaceEachCountIsItsShareRoundedUpOrDown(Arithmetic arithmetic) {
    double[] values =
        new SplittableRandom(1)
            .doubles(9001)
            .map(u -> u < 0.3 ? 0 : Math.pow(1 - u, -0.9))
            .toArray();
    Arrays.fill(values, 1024, 2048, 0);
    double mean = Arrays.stream(values).average().orElseThrow();
    Weights weights = weights(values, arithmetic);
    long strays = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] counts = offspringInPlace(weights, SplitMix.child(3, trial));
      assertThat(IntStream.range(0, values.length).noneMatch(i -> values[i] == 0 && counts[i] > 0))
          .isTrue();
      strays +=
          IntStream.range(0, values.length)
              .filter(i -> Math.abs(counts[i] - values[i] / mean) >= 1.01)
              .count();
    }
    assertThat(strays).isLessThanOrEqualTo(arithmetic == Arithmetic.SINGLE ? 10 : 0);
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void inPlaceOneSurvivorHasEveryChild(Arithmetic arithmetic) {
    double[] values = new double[70_001];
    values[1500] = 1;
    assertThat(offspringInPlace(weights(values, arithmetic), 9)[1500]).isEqualTo(values.length);
  }

  private static void assertLaw(Scheme scheme, LongFunction<int[]> offspring) {
    double[] expected = expectedChildren();
    double[] sums = new double[expected.length];
    double squares = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] counts = offspring.apply(SplitMix.child(1, trial));
      for (int i = 0; i < counts.length; i++) {
        sums[i] += counts[i];
        squares += Math.pow(counts[i] - expected[i], 2) / TRIALS;
      }
    }
    double[] variances = variances(scheme, expected);
    for (int i = 0; i < sums.length; i++) {
      double slack = expected[i] == 0 ? 0 : 5 * Math.sqrt(variances[i] / TRIALS) + 3.0 / TRIALS;
      assertThat(sums[i] / TRIALS).isCloseTo(expected[i], within(slack));
    }
    assertThat(squares).isCloseTo(Arrays.stream(variances).sum(), withinPercentage(1));
  }

  private static double[] variances(Scheme scheme, double[] expected) {
    double[] variances = new double[expected.length];
    double remainders = Arrays.stream(expected).map(e -> e % 1).sum();
    double start = 0;
    for (int i = 0; i < expected.length; i++) {
      double fraction = expected[i] % 1;
      double first = Math.min(expected[i], Math.ceil(start) - start);
      double last = (expected[i] - first) % 1;
      variances[i] =
          switch (scheme) {
            case ALIAS -> expected[i] * (1 - expected[i] / expected.length);
            case SYSTEMATIC -> fraction * (1 - fraction);
            case STRATIFIED -> first * (1 - first) + last * (1 - last);
            case RESIDUAL -> fraction * (1 - fraction / remainders);
          };
      start += expected[i];
    }
    return variances;
  }

  @Test
  void aliasGivesABlockABinomialNumberOfChildren() {
    double[] expected = expectedChildren();
    Weights weights = weights(expected);
    double mean = Arrays.stream(expected, 0, 1024).sum();
    double variance =
        IntStream.range(0, TRIALS)
            .mapToDouble(
                trial ->
                    Math.pow(
                        Arrays.stream(
                                    offspring(Scheme.ALIAS, weights, SplitMix.child(2, trial)),
                                    0,
                                    1024)
                                .sum()
                            - mean,
                        2))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(mean * (1 - mean / expected.length), withinPercentage(12));
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void aRandomNumberOfZeroOrJustBelowOneNeverPicksAZeroWeight(Scheme scheme) {
    double[] values = {0, 0.1, 0.2, 0, 0.7, 0.3, 0};
    for (long bits : new long[] {0, -1}) {
      for (int draw = 0; draw < values.length; draw++) {
        int[] counts =
            offspring(scheme, weights(values), SplitMix.skip(stateThatGives(bits), -draw));
        assertThat(counts[0] + counts[3] + counts[6]).isZero();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void oneSurvivorHasEveryChild(Scheme scheme) {
    double[] values = new double[5000];
    values[1500] = 1;
    assertThat(offspring(scheme, weights(values), 9)[1500]).isEqualTo(5000);
  }

  /** Undoes SplittableRandom's mixing function. */
  private static long stateThatGives(long bits) {
    long z = (bits ^ bits >>> 31 ^ bits >>> 62) * 0x319642b2d24d8ec3L;
    z = (z ^ z >>> 27 ^ z >>> 54) * 0x96de1b173f119089L;
    long state = (z ^ z >>> 30 ^ z >>> 60) - SplitMix.GAMMA;
    assertThat(new SplittableRandom(state).nextLong()).isEqualTo(bits);
    return state;
  }
}
