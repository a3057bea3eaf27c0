package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Stops come from a count of the looks at the clock, so that no test depends on the machine's
 * speed.
 */
class StoppingTest {
  private static final Ensemble GARCH =
      Ensemble.builder(1).random("z", "normal(0, 1)").formulas(new String[][] {{"0.1*z^2 + 0.85"}});
  private static final Ensemble WEAK =
      Ensemble.finite(new double[][][] {{{0.5, 0.2}, {0.1, 0.6}}, {{1.2, 0.1}, {0.2, 0.9}}});

  private static Options.Builder stoppingAfter(long polls, Options.Builder options) {
    AtomicLong left = new AtomicLong(polls);
    return options.threads(1).cancelWhen(() -> left.getAndDecrement() <= 0);
  }

  private static Arguments question(
      String name, Method method, Function<Options.Builder, List<Estimate>> ask) {
    return Arguments.of(name, method, ask);
  }

  static Stream<Arguments> questions() {
    double[] orders = IntStream.rangeClosed(1, 24).mapToDouble(i -> i / 8.0).toArray();
    Ensemble equation =
        Ensemble.ito(new double[][] {{0, 1}, {-1, 0}}, new double[][][] {{{0, 0}, {1, 0}}});
    return Stream.of(
        question(
            "a curve by the operator",
            Method.OPERATOR,
            options -> Glyap.estimate(Examples.SINE2D, orders, options.tolerance(1e-5).build())),
        question(
            "an interpolated curve",
            Method.GUIDED,
            options -> Glyap.estimate(Examples.SINE2D, orders, options.tolerance(3e-3).build())),
        question(
            "shared paths",
            Method.BRUTE,
            options ->
                Glyap.estimate(WEAK, new double[] {0.5, 1, 2}, options.particles(50_000).build())),
        question(
            "tours",
            Method.PERM,
            options ->
                List.of(Glyap.estimate(WEAK, 1, options.depthFirst(true).particles(3000).build()))),
        question(
            "a replica matrix",
            Method.REPLICA,
            options -> List.of(Glyap.estimate(Examples.SINE3D, 4, options.build()))),
        question(
            "a large order",
            Method.ASYMPTOTIC,
            options -> List.of(Glyap.estimate(WEAK, 100, options.build()))),
        question(
            "an equation",
            Method.RMC,
            options ->
                List.of(Glyap.estimate(equation, 2, options.particles(256).steps(300).build()))),
        question(
            "a rate",
            Method.AUTO,
            options -> Glyap.rate(WEAK, new double[] {-0.2, 0.1}, options.tolerance(1e-4).build())),
        question(
            "a tail index",
            Method.AUTO,
            options -> List.of(Glyap.tailIndex(GARCH, options.build()))),
        question(
            "a sampled tail index",
            Method.RMC,
            options -> List.of(Glyap.tailIndex(WEAK, options.particles(512).steps(200).build()))),
        question(
            "an asymptote",
            Method.AUTO,
            options -> List.of(Glyap.asymptote(Examples.UNEQUAL, options.tolerance(1e-3).build()))),
        question("a slope", Method.AUTO, options -> Glyap.lyapunov(WEAK, 1, options.build())),
        question(
            "frames",
            Method.BRUTE,
            options -> Glyap.lyapunov(Examples.SINE3D, 3, options.relativeTolerance(0.05).build())),
        question(
            "parameters",
            Method.AUTO,
            options ->
                Glyap.sensitivity(
                    Examples.SINE2D,
                    Map.of("a", Math.PI),
                    (name, a) -> Ensemble.sine2d(a, Math.PI),
                    2,
                    false,
                    options.build())));
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("questions")
  void aStopAtAnyMomentIsNoFindingAndNoLie(
      String name, Method method, Function<Options.Builder, List<Estimate>> ask) {
    AtomicLong polls = new AtomicLong();
    List<Estimate> whole =
        ask.apply(Examples.using(method).threads(1).cancelWhen(() -> polls.incrementAndGet() < 0));
    assertThat(whole).allMatch(estimate -> estimate.warnings().isEmpty());
    boolean someUseful = false;
    for (long stop = 0;
        stop < polls.get();
        stop = stop < polls.get() / 4 ? 2 * stop + 1 : stop + polls.get() / 7 + 1) {
      List<Estimate> cut = ask.apply(stoppingAfter(stop, Examples.using(method)));
      assertThat(cut).hasSameSizeAs(whole);
      for (int row = 0; row < cut.size(); row++) {
        Estimate estimate = cut.get(row);
        Estimate truth = whole.get(row);
        String place = "after " + stop + " of " + polls + ": " + estimate + " for " + truth;
        assertThat(estimate.value()).as(place).isFinite();
        assertThat(Examples.codes(estimate))
            .as(place)
            .isSubsetOf("stopped", "tolerance-not-reached", "few-samples", "start-not-forgotten");
        assertThat(truth.value())
            .as(place)
            .isBetween(
                2 * estimate.low() - estimate.value() - 2 * truth.halfWidth(),
                2 * estimate.high() - estimate.value() + 2 * truth.halfWidth());
        assertThat(
                Double.isFinite(estimate.halfWidth())
                    || Examples.codes(estimate).contains("stopped"))
            .as(place)
            .isTrue();
        someUseful |= Double.isFinite(estimate.halfWidth());
      }
    }
    // Some questions have no error bar until they are all but finished.
    if (EnumSet.of(Method.OPERATOR, Method.GUIDED, Method.BRUTE, Method.PERM).contains(method)) {
      assertThat(someUseful).isTrue();
    }
  }

  static Stream<Arguments> dearQuestions() {
    return Stream.of(
        question(
            "long frames",
            Method.AUTO,
            options ->
                List.of(
                    Glyap.exponent(
                        Ensemble.andersonStrip(6, 5, 0), 6, options.tolerance(3e-3).build()))),
        question(
            "entries",
            Method.AUTO,
            options -> Glyap.sensitivity(WEAK, 0, true, options.tolerance(1e-3).build())));
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("dearQuestions")
  void norIsOneOfADearQuestion(
      String name, Method method, Function<Options.Builder, List<Estimate>> ask) {
    aStopAtAnyMomentIsNoFindingAndNoLie(name, method, ask);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "RMC", "NAIVE", "BRUTE", "PERM"})
  void aCancelledCallLeavesTheUsersCodeAlone(Method method) {
    for (long first : new long[] {0, 500, 300_000}) {
      AtomicLong calls = new AtomicLong();
      Ensemble ensemble =
          Ensemble.builder(2)
              .random("x", "normal(0, 1)")
              .random("y", "uniform(0, 1)")
              .matrix(
                  (random, matrix) -> {
                    calls.incrementAndGet();
                    System.arraycopy(new double[] {random[0], 1, 1, random[1]}, 0, matrix, 0, 4);
                  });
      Estimate estimate =
          Glyap.estimate(
              ensemble,
              1.5,
              Examples.using(method)
                  .threads(1)
                  .tolerance(1e-12)
                  .cancelWhen(() -> calls.get() >= first)
                  .build());
      assertThat(calls.get() - first)
          .as("calls after %s", first)
          .isLessThanOrEqualTo(first == 0 ? 0 : 1100);
      assertThat(Examples.codes(estimate)).isNotEmpty();
    }
  }

  @Tag("long")
  @Test
  void soDoesOneOfTheOperator() {
    aCancelledCallLeavesTheUsersCodeAlone(Method.OPERATOR);
  }

  @Test
  void tenThousandOrdersStopAtOnce() {
    AtomicLong polls = new AtomicLong();
    double[] orders = IntStream.rangeClosed(1, 10_000).mapToDouble(i -> i / 1000.0).toArray();
    List<Estimate> curve =
        Glyap.estimate(
            Examples.SINE2D,
            orders,
            Examples.using(Method.AUTO)
                .threads(1)
                .cancelWhen(() -> polls.incrementAndGet() > 5000)
                .build());
    // A cancellation is final, so the condition is not asked again.
    assertThat(polls.get()).isLessThan(5010);
    assertThat(curve.subList(100, 10_000))
        .allMatch(
            estimate ->
                estimate.particleSteps() == 0
                    && Examples.codes(estimate).equals(List.of("stopped")));
  }

  @Tag("long")
  @Test
  void anAsymptoteOfManyVariablesCanBeCancelledAtAnyStage() {
    Ensemble.Builder builder = Ensemble.builder(32);
    String[][] rows = new String[32][32];
    for (int e = 0; e < 1024; e++) {
      rows[e / 32][e % 32] = "x" + e;
      builder.random("x" + e, "uniform(-1, 1)");
    }
    Ensemble ensemble = builder.formulas(rows);
    for (long polls : new long[] {0, 300, 3000, 5000}) {
      Estimate kappa =
          Glyap.asymptote(ensemble, stoppingAfter(polls, Examples.using(Method.AUTO)).build());
      assertThat(Math.log(32)).isBetween(kappa.low(), kappa.high());
      assertThat(kappa.value()).isFinite();
    }
  }

  @Test
  void anInterruptStopsACall() {
    Thread.currentThread().interrupt();
    Estimate estimate = Glyap.estimate(Examples.SINE2D, 1, Examples.rmc(1024, 1L << 40).build());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Examples.codes(estimate)).containsExactly("stopped");
  }

  @Test
  void aLimitThatIsNotReachedChangesNoBit() {
    double[] orders = {0.5, 1, 1.5, 2.5, 3};
    Options.Builder options = Examples.using(Method.GUIDED).tolerance(2e-3);
    String unlimited = Glyap.estimate(Examples.SINE2D, orders, options.build()).toString();
    assertThat(Glyap.estimate(Examples.SINE2D, orders, options.maxSeconds(1e4).build()))
        .hasToString(unlimited);
  }
}
