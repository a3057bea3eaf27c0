package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of model, through every way in. Each gives an answer or a clear refusal. */
class ContractTest {
  /** The kinds that every run answers for. The others take a minute, and need -Dlong. */
  private static final List<String> CHEAP =
      List.of("built in", "finite", "record", "chain", "formulas", "state", "action");

  private boolean refusalsOnly;

  private static Ensemble.Builder normal(int d) {
    return Ensemble.builder(d).random("z", "normal(0, 1)");
  }

  private static String[][] rows(String matrix) {
    return Models.rows(matrix);
  }

  static Map<String, Ensemble> kinds() {
    double[][][] two = {{{0.9, 0.2}, {0.1, 0.5}}, {{0.4, 0.3}, {0.6, 0.9}}};
    double[][] transition = {{0.8, 0.2}, {0.3, 0.7}};
    String[][][] regimes = {rows("0.5 + 0.1*z^2 | 0.2; 1 | 0"), rows("0.3 + 0.2*z^2 | 0.1; 1 | 0")};
    Map<String, Ensemble> kinds = new LinkedHashMap<>();
    kinds.put("built in", Examples.UNEQUAL);
    kinds.put("Gaussian", Ensemble.gaussianSymmetric(2, 0.5));
    kinds.put("complex Gaussian", Ensemble.gaussianComplex(2));
    kinds.put("wire", Ensemble.andersonStrip(5, 4, 0));
    kinds.put("finite", Ensemble.finite(two));
    kinds.put("complex finite", Ensemble.finite(two, Examples.FIBONACCI, new double[] {0.5, 0.5}));
    kinds.put("record", Ensemble.finite(two).inOrder());
    kinds.put("chain", Ensemble.markov(two, transition));
    kinds.put("formulas", normal(2).formulas(regimes[0]));
    kinds.put("mixture", normal(2).finite(regimes, new double[] {0.5, 0.5}));
    kinds.put("regimes", normal(2).markov(regimes, transition));
    kinds.put(
        "scalar regimes",
        normal(1)
            .markov(new String[][][] {rows("0.5 + 0.1*z^2"), rows("0.9 + 0.2*z^2")}, transition));
    kinds.put(
        "complex regimes",
        normal(2).markov(new String[][][] {rows("i*z | 0.5; 1 | 0"), regimes[1]}, transition));
    kinds.put(
        "state",
        normal(2).state("s", "0", "0.5*s + 0.2*z").formulas(rows("0.5*exp(s) | 0.2; 1 | 0")));
    kinds.put(
        "white noise",
        Ensemble.ito(
            new double[][] {{-0.2, 1}, {-1, -0.2}}, new double[][][] {{{0, 0}, {0.5, 0}}}));
    kinds.put(
        "process",
        Ensemble.builder(2).process("x", "ou(0.5, 1)").ito(rows("-0.2 | 1; x - 1 | -0.2")));
    kinds.put("timed record", Ensemble.finite(two).inOrder(0.5));
    kinds.put("season", normal(2).formulas(rows("0.5 + 0.1*z*cos(pi*t/2) | 0.2; 1 | 0")));
    kinds.put(
        "chaotic map",
        Ensemble.builder(2)
            .state("x", "0.1", "1 - 1.4*x^2 + y")
            .state("y", "0.1", "0.3*x")
            .jacobian());
    kinds.put(
        "noisy flow",
        Ensemble.builder(2)
            .flow("x", "0", "v", "0")
            .flow("v", "0", "-v - sin(x)", "0.5")
            .jacobian());
    kinds.put(
        "complex flow",
        Ensemble.builder(2).flow("x", "0", "1", "1").drift(rows("i*cos(x) | 1; -1 | -0.2")));
    kinds.put("jumps", Ensemble.switching(two, new double[][] {{-1, 1}, {2, -2}}));
    kinds.put(
        "function",
        normal(2)
            .matrix(
                (z, matrix) ->
                    System.arraycopy(
                        new double[] {0.5 + 0.1 * Math.sin(z[0]), 0.2, 1, 0}, 0, matrix, 0, 4)));
    kinds.put(
        "tiles",
        normal(2)
            .tiles(
                (z, entries, n) -> {
                  for (int k = 0; k < n; k++) {
                    entries[0][k] = 0.5 + 0.1 * Math.cos(z[0][k]);
                    entries[1][k] = 0.2;
                    entries[2][k] = 1;
                  }
                }));
    kinds.put(
        "action",
        Ensemble.builder(2)
            .action(
                (random, state, x, image) -> {
                  state[0] = 0.5 * state[0] + 0.2 * random.nextDouble();
                  image[0] = (0.5 + state[0]) * x[0] + 0.2 * x[1];
                  image[1] = x[0];
                },
                0));
    return kinds;
  }

  static Stream<Arguments> models() {
    return kinds().entrySet().stream().map(kind -> Arguments.of(kind.getKey(), kind.getValue()));
  }

  static Stream<Arguments> cheapModels() {
    return models().filter(model -> CHEAP.contains(model.get()[0]));
  }

  static Stream<Arguments> dearModels() {
    return models().filter(model -> !CHEAP.contains(model.get()[0]));
  }

  private static Options.Builder brief(Method method) {
    return Examples.using(method).particles(128).steps(24).threads(1);
  }

  /** The answers to a question, or none if {@link Refusals} lists it for this kind of model. */
  private List<Estimate> answers(String kind, String name, Supplier<List<Estimate>> question) {
    Optional<String> cause = Refusals.cause(name, kind);
    if (cause.isPresent()) {
      assertThatIllegalArgumentException()
          .as(name)
          .isThrownBy(question::get)
          .withMessageContaining(cause.get())
          .withMessageNotContaining("--");
      return List.of();
    }
    if (refusalsOnly) {
      return List.of();
    }
    List<Estimate> estimates = question.get();
    assertThat(estimates).as(name).isNotEmpty().allSatisfy(ContractTest::isWellFormed);
    return estimates;
  }

  private List<Estimate> answer(String kind, String name, Supplier<Estimate> question) {
    return answers(kind, name, () -> List.of(question.get()));
  }

  private static void isWellFormed(Estimate estimate) {
    assertThat(estimate.value()).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.details().values()).noneMatch(detail -> detail.isNaN());
    assertThat(estimate.explanation().get("audit"))
        .anyMatch(line -> line.startsWith("error budget: "));
    assertThat(estimate.warnings().toString()).doesNotContain("--");
    assertThat(Double.isFinite(estimate.halfWidth()) || !estimate.warnings().isEmpty())
        .as("%s says why it is open", estimate)
        .isTrue();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cheapModels")
  void everyMethodAnswersAlikeOrRefuses(String kind, Ensemble ensemble) {
    List<Estimate> found = new ArrayList<>();
    for (Method method : Method.values()) {
      boolean deterministic = method.compareTo(Method.OPERATOR) >= 0;
      Options options =
          (deterministic ? Examples.using(method).tolerance(0.01) : brief(method)).build();
      // The formula for large orders would first need long runs at several small ones.
      double q = method == Method.ASYMPTOTIC ? 1 : 2;
      found.addAll(answer(kind, method.name(), () -> Glyap.estimate(ensemble, q, options)));
    }
    Options depthFirst = brief(Method.PERM).depthFirst(true).build();
    found.addAll(answer(kind, "depth first", () -> Glyap.estimate(ensemble, 2, depthFirst)));
    for (Estimate first : found) {
      assertThat(found)
          .allSatisfy(
              second ->
                  assertThat(Math.abs(first.value() - second.value()))
                      .as("%s against %s", first, second)
                      .isLessThanOrEqualTo(2 * (first.halfWidth() + second.halfWidth())));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cheapModels")
  void everyQuestionIsAnsweredOrRefused(String kind, Ensemble ensemble) {
    Options options = brief(Method.RMC).build();
    int d = ensemble.dimension();
    answers(kind, "lyapunov", () -> Glyap.lyapunov(ensemble, Math.min(2, d), options));
    answer(kind, "last exponent", () -> Glyap.exponent(ensemble, d, options));
    answer(kind, "areas", () -> Glyap.estimate(ensemble, 1, options.toBuilder().volume(2).build()));
    Options dual = options.toBuilder().duality(Duality.ON).build();
    answer(kind, "duality", () -> Glyap.estimate(ensemble, -3, dual));
    answers(kind, "rate", () -> Glyap.rate(ensemble, new double[] {0.1}, options));
    answer(kind, "tail index", () -> Glyap.tailIndex(ensemble, options));
    Options quick = Examples.using(Method.AUTO).tolerance(0.5).maxSeconds(0.3).build();
    answer(kind, "asymptote", () -> Glyap.asymptote(ensemble, quick));
    answers(kind, "by entry", () -> Glyap.sensitivity(ensemble, 1, true, options));
    Map<String, Double> unused = Map.of("unused", 1.0);
    assertThat(
            answers(
                kind,
                "by parameter",
                () ->
                    Glyap.sensitivity(ensemble, unused, (name, x) -> ensemble, 0, false, options)))
        .allMatch(slope -> Math.abs(slope.value()) <= 2 * slope.halfWidth());
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"built in", "record", "timed record"})
  void aFiniteProductIsAnsweredOrRefused(String kind) {
    askOfFiniteProducts(kind, kinds().get(kind), Examples.using(Method.AUTO).tolerance(0.5));
  }

  @Test
  void aRefusalAdvisesOnlyWhatCanServeTheQuestion() {
    Options operator = Examples.using(Method.OPERATOR).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Glyap.asymptote(kinds().get("regimes"), operator))
        .withMessageContaining("Glyap.estimate")
        .withMessageNotContaining("use the method");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Glyap.estimate(kinds().get("wire"), new double[] {2}, 5, operator))
        .withMessageContaining("d <= 3")
        .withMessageEndingWith("; use the method auto");
  }

  /** With no tolerance, each answer takes four times the work. */
  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void everyFiniteProductIsAnsweredOrRefused(String kind, Ensemble ensemble) {
    askOfFiniteProducts(kind, ensemble, Examples.using(Method.AUTO));
  }

  private void askOfFiniteProducts(String kind, Ensemble ensemble, Options.Builder builder) {
    Options options = builder.particles(64).replicates(4).threads(1).build();
    double[] one = {1};
    answers(kind, "finite moment", () -> Glyap.estimate(ensemble, one, 2, options));
    answers(
        kind,
        "distribution",
        () -> Glyap.distribution(ensemble, 2, new double[] {0}, Tail.LOWER, options));
    answers(kind, "passage", () -> Glyap.passage(ensemble, new double[] {2}, 0.8, options));
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource("dearModels")
  void theDearKindsKeepTheSameContract(String kind, Ensemble ensemble) {
    everyMethodAnswersAlikeOrRefuses(kind, ensemble);
    everyQuestionIsAnsweredOrRefused(kind, ensemble);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dearModels")
  void theDearKindsAreRefusedAsTheTableSays(String kind, Ensemble ensemble) {
    refusalsOnly = true;
    theDearKindsKeepTheSameContract(kind, ensemble);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void aPopulationStepsAsTheMethodDoesOrIsRefused(String kind, Ensemble ensemble) {
    for (int volume = 1; volume <= Math.min(2, ensemble.dimension()); volume++) {
      Options options = Examples.rmc(512, 60).volume(volume).build();
      if (List.of("white noise", "process", "noisy flow", "complex flow", "jumps").contains(kind)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> Population.of(ensemble, 1, options))
            .withMessageContaining("differential equation");
        continue;
      }
      Population population = Population.of(ensemble, 1, options);
      double growth =
          DoubleStream.generate(population::step).limit(260).skip(60).average().orElseThrow();
      assertThat(growth).isFinite();
      for (Estimate estimate : answer(kind, "RMC", () -> Glyap.estimate(ensemble, 1, options))) {
        assertThat(growth)
            .as("volume %s", volume)
            .isCloseTo(estimate.value(), within(3 * estimate.halfWidth() + 1e-9));
      }
    }
  }
}
