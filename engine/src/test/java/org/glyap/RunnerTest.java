package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunnerTest {
  /** Sends each replicate there and back through bytes, as a cluster does. */
  private static final class Travelling implements Runner {
    final AtomicInteger sent = new AtomicInteger();

    @Override
    public <T extends Serializable & Supplier<Serializable>> List<Serializable> run(
        List<T> replicates) {
      sent.addAndGet(replicates.size());
      return replicates.stream()
          .map(own -> (Serializable) copy(((Supplier<?>) copy(own)).get()))
          .toList();
    }

    private static Object copy(Object value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
        out.flush();
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RMC", "GUIDED", "PERM", "NAIVE"})
  void aReplicateGivesTheSameBitsAnywhere(Method method) {
    List<Ensemble> ensembles = new ArrayList<>();
    ensembles.add(Examples.SINE3D);
    ensembles.add(Ensemble.gaussianSymmetric(4, 1));
    ensembles.add(
        Ensemble.ito(new double[][] {{0, 1}, {-1, 0}}, new double[][][] {{{0, 0}, {1, 0}}}));
    ensembles.add(
        Ensemble.builder(2)
            .random("g", "gamma(3, 1)")
            .formulas(new String[][] {{"g", "-2"}, {"1", "0"}}));
    if (method != Method.NAIVE) {
      ensembles.add(Ensemble.markov(Examples.FIBONACCI, new double[][] {{0.9, 0.1}, {0.3, 0.7}}));
    }
    double[] orders = {-2.5, 1.5};
    for (Ensemble ensemble : ensembles) {
      Options.Builder options = Examples.rmc(64, 20).method(method).replicates(3);
      String here = Glyap.estimate(ensemble, orders, options.build()).toString();
      Travelling runner = new Travelling();
      assertThat(Glyap.estimate(ensemble, orders, options.runner(runner).build()))
          .hasToString(here);
      assertThat(runner.sent).hasValueGreaterThanOrEqualTo(3);
    }
  }

  @Test
  void manyOrdersGiveTheSameBitsToo() {
    double[] orders = IntStream.range(0, 24).mapToDouble(i -> 0.1 * i - 1).toArray();
    Options.Builder options =
        Options.builder().seed(1).tolerance(0.02).method(Method.GUIDED).replicates(2);
    String here = Glyap.estimate(Examples.SINE2D, orders, options.build()).toString();
    assertThat(Glyap.estimate(Examples.SINE2D, orders, options.runner(new Travelling()).build()))
        .hasToString(here);
  }

  @Test
  void aCancelledRunnerLosesNothingThatFinished() {
    Travelling far = new Travelling();
    Runner stopping =
        new Runner() {
          @Override
          public <T extends Serializable & Supplier<Serializable>> List<Serializable> run(
              List<T> replicates) {
            return far.run(replicates.subList(0, Math.min(3, 5 - far.sent.get())));
          }
        };
    Options.Builder options = Examples.rmc(256, 40).replicates(3).threads(1);
    double[] orders = {2, 4, 1};
    Estimate first = Glyap.estimate(Examples.SINE2D, orders, options.build()).get(0);
    List<Estimate> cut =
        Glyap.estimate(
            Examples.SINE2D,
            orders,
            options.runner(stopping).cancelWhen(() -> far.sent.get() >= 5).build());
    assertThat(cut.get(0)).hasToString(first.toString());
    assertThat(cut.get(1).halfWidth()).isFinite();
    assertThat(cut.subList(1, 3))
        .allMatch(estimate -> estimate.warnings().toString().contains("stopped"));
  }
}
