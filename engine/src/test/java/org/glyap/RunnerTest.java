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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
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
          .map(task -> (Serializable) copy(((Supplier<?>) copy(task)).get()))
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

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"GUIDED", "PERM", "NAIVE"})
  void theSlowerMethodsGiveTheSameBitsAnywhere(Method method) {
    aReplicateGivesTheSameBitsAnywhere(method);
  }

  @ParameterizedTest
  @EnumSource(names = {"RMC", "BRUTE"})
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
      assertThat(runner.sent).hasValueGreaterThanOrEqualTo(method == Method.BRUTE ? 1 : 3);
    }
  }

  @Tag("long")
  @Test
  void soDoFramesToursAdjointsAndARecord() {
    Ensemble set = Ensemble.finite(Examples.POLLICOTT);
    List<Function<Options.Builder, List<Estimate>>> questions =
        List.of(
            options -> Glyap.lyapunov(Examples.SINE3D, 2, options.tolerance(2e-3).build()),
            options -> Glyap.lyapunov(set, 1, options.method(Method.BRUTE).tolerance(1e-4).build()),
            options ->
                Glyap.lyapunov(Ensemble.andersonStrip(6, 5, 0), 6, options.tolerance(5e-3).build()),
            options -> Glyap.lyapunov(set.inOrder(), 2, options.build()),
            options ->
                Glyap.sensitivity(set, 1, true, options.particles(64).tolerance(1e-3).build()),
            options ->
                Glyap.estimate(
                    set,
                    new double[] {1},
                    options.method(Method.PERM).depthFirst(true).tolerance(1e-3).build()));
    for (Function<Options.Builder, List<Estimate>> question : questions) {
      Travelling runner = new Travelling();
      assertThat(question.apply(Examples.using(Method.AUTO).runner(runner)))
          .hasToString(question.apply(Examples.using(Method.AUTO)).toString());
      assertThat(runner.sent).hasPositiveValue();
    }
  }

  @Test
  void javaCodeThatNeverHadToBeSerialisedStaysHere() {
    Ensemble code =
        Ensemble.builder(1).random("u", "uniform(1, 2)").matrix((u, matrix) -> matrix[0] = u[0]);
    Estimate estimate =
        Glyap.lyapunov(code, 1, Examples.rmc(64, 500).runner(new Travelling()).build()).get(0);
    Examples.assertAgrees(estimate, Math.log(4) - 1, 0.01);
    assertThat(estimate.explanation().get("skipped"))
        .anyMatch(line -> line.startsWith("Options.runner"));
  }

  @Test
  void aReplicateThatHasTravelledSeesACancellationAndALimit() {
    AtomicInteger polls = new AtomicInteger();
    Options.Builder endless = Examples.rmc(1024, 1L << 40).runner(new Travelling());
    Estimate cancelled =
        Glyap.estimate(
            Examples.SINE2D, 2, endless.cancelWhen(() -> polls.incrementAndGet() > 200).build());
    Examples.assertAgrees(cancelled, 3.2701113991, 0.01);
    assertThat(Examples.codes(cancelled)).containsExactly("stopped");
    assertThat(
            Examples.codes(
                Glyap.estimate(
                    Examples.SINE2D, 2, endless.cancelWhen(() -> false).maxSeconds(0.2).build())))
        .contains("stopped");
  }

  @Tag("long")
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
