package org.glyap.internal.ask.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.glyap.internal.ask.problem.StubSolver.exponents;
import static org.glyap.internal.ask.problem.StubSolver.giving;
import static org.glyap.internal.ask.problem.StubSolver.moment;

import java.util.List;
import java.util.stream.DoubleStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each reduction alone: which parts it asks for, and what it makes of their answers. */
class ReductionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Result exact(double value) {
    return Result.exactly("replica", value);
  }

  private static Result exponent(double value, double variance) {
    return exact(value).withVariance(Variance.around(variance, 0));
  }

  private static List<Result> answers(Reduction reduction, Problem problem, Solver solver) {
    return reduction.apply(problem).orElseThrow().combination().apply(solver);
  }

  private static Result answer(Reduction reduction, Problem problem, Solver solver) {
    return answers(reduction, problem, solver).get(0);
  }

  private static double[] entries(Problem part) {
    return Capability.LIST.of(part.model()).orElseThrow().matrices().entries();
  }

  static List<Reduction> all() {
    return List.of(
        new Balancing(),
        new Blocks(),
        new ClosedForms(),
        new CommonFactor(),
        new InfiniteMoments(),
        new Duals(),
        new HiddenBlocks(),
        new LowerExponents(),
        new SymplecticPairs(),
        new Periods(),
        new RandomRegimes(),
        new Realification(),
        new ChainClasses(),
        new Stationarity(),
        new AllowedTransitions(),
        new TimeSteps(),
        new ZeroProducts(),
        new Volumes());
  }

  @ParameterizedTest
  @MethodSource("all")
  void noneTouchesAPlainModel(Reduction reduction) {
    assertThat(reduction.apply(moment(Models.POSITIVE, 1.5))).isEmpty();
    assertThat(reduction.apply(exponents(Models.SINE, 1))).isEmpty();
  }

  @Test
  void balancingEvensOutTheUnitsOnce() {
    StubSolver solver = giving(exact(1));
    answer(new Balancing(), moment(Models.set(2, 1, 4096, 1.0 / 4096, 1), 2), solver);
    assertThat(DoubleStream.of(entries(solver.asked.get(0))).boxed())
        .allMatch(entry -> entry >= 0.5 && entry <= 2);
    assertThat(new Balancing().apply(solver.asked.get(0))).isEmpty();
  }

  @Test
  void blocksGiveTheFastestAndOnlyThoseThatMayBeItAreRefined() {
    Model triangular = Models.set(2, 2, 9, 0, 3, 5, 9, 0, 7);
    StubSolver solver = new StubSolver(part -> exact(entries(part)[0]));
    assertThat(answer(new Blocks(), moment(triangular, 1), solver).value()).isEqualTo(3);
    assertThat(solver.asked.stream().map(ReductionsTest::entries))
        .containsExactlyInAnyOrder(new double[] {2, 5}, new double[] {3, 7});
    assertThat(new Blocks().apply(moment(triangular, -1))).isEmpty();

    Model pairs = Models.set(4, 1, 1, 0, 0, 1, 2, 0, 0, 0, 0, 5, 1, 0, 0, 1, 2);
    StubSolver sampler =
        new StubSolver(
            part -> Jobs.sampled(entries(part)[0], part.settings().tolerance() > 0 ? 0.01 : 1));
    assertThat(answer(new Blocks(), moment(Jobs.of(pairs).tolerance(0.01), 1), sampler).halfWidth())
        .isCloseTo(0.01, within(1e-12));
    assertThat(sampler.asked).hasSize(3);
  }

  @Test
  void aBlockThatWasStoppedMattersOnlyIfItMayWin() {
    Result stopped = Jobs.sampled(1, 0.5).stoppedBy(Clock.UNLIMITED);
    Problem problem = moment(Models.set(2, 2, 9, 0, 3), 1);
    assertThat(answer(new Blocks(), problem, giving(stopped, exact(2))).isStopped()).isFalse();
    assertThat(answer(new Blocks(), problem, giving(stopped, exact(1.2))))
        .matches(result -> result.isStopped() && result.high() == 1.5);
  }

  @Test
  void closedFormsNeedNoSolver() {
    StubSolver solver = giving();
    Jobs.assertHolds(
        answer(new ClosedForms(), moment(Models.set(1, 1, 3), 2), solver), Math.log(5), 1e-13);
    Jobs.assertHolds(
        answers(new ClosedForms(), exponents(Models.set(2, 2, 1, 1, 2), 2), solver).get(0),
        Math.log(3),
        1e-12);
    assertThat(solver.asked).isEmpty();
  }

  @Test
  void aCommonFactorAddsItsExponentAndItsVariance() {
    Model model = Models.formulas("x*y | x; x | 2*x", "x ~ lognormal(0, 1)", "y ~ normal(0, 1)");
    StubSolver solver =
        new StubSolver(part -> exponent(part.model().dimension(), 10 * part.model().dimension()));
    Result sum = answer(new CommonFactor(), exponents(model, 1), solver);
    assertThat(List.of(sum.value(), sum.variance().orElseThrow().high()))
        .containsExactly(3.0, 30.0);
    assertThat(Models.matrix(solver.asked.get(1).model(), 7)).containsExactly(7, 1, 1, 2);
  }

  @Test
  void divergenceIsProvedFromTheTailOfTheLaw() {
    Model model = Models.formulas("x | 1; 1 | 0", "x ~ student(3)");
    assertThat(answer(new InfiniteMoments(), moment(model, 3), giving()))
        .matches(result -> result.low() == INFINITY && result.has(Concern.INFINITE_MOMENT));
    assertThat(new InfiniteMoments().apply(moment(model, 2.9))).isEmpty();
  }

  @Test
  void dualityReflectsTheOrderAndDoubtsAFiniteSet() {
    StubSolver solver = giving(exact(1));
    assertThat(answer(new Duals(), moment(Models.SINE, -5), solver).cautions()).isEmpty();
    assertThat(solver.asked.get(0).order()).isEqualTo(3);
    assertThat(new Duals().apply(moment(Models.POSITIVE, -5))).isEmpty();
    assertThat(
            Jobs.concerns(
                answer(
                    new Duals(), moment(Jobs.of(Models.POSITIVE).dual(DualChoice.ON), -5), solver)))
        .containsExactly(Concern.DUALITY_NOT_ESTABLISHED);
  }

  @Test
  void hiddenBlocksAreFoundInAnotherBasis() {
    // Both have the eigenvectors (1, 1) and (1, −1).
    StubSolver solver = new StubSolver(part -> exact(entries(part)[0]));
    Jobs.assertHolds(
        answer(new HiddenBlocks(), moment(Models.set(2, 2, 1, 1, 2, 5, 3, 3, 5), 1), solver),
        3,
        1e-10);
    assertThat(solver.asked).hasSize(2);
  }

  @Test
  void aFarLowerExponentIsADifferenceOfVolumes() {
    Problem problem = exponents(Models.POSITIVE, 2);
    assertThat(
            answers(
                    new LowerExponents(),
                    problem,
                    giving(exponent(5, 1), exponent(-20, 1), exponent(-30, 4)))
                .get(1))
        .matches(result -> result.value() == -35 && result.variance().orElseThrow().high() == 9);
    assertThat(
            answers(new LowerExponents(), problem, giving(exponent(5, 1), exponent(-16, 1)))
                .get(1)
                .value())
        .isEqualTo(-16);
    Result stopped = Result.unknown("brute").stoppedBy(Clock.UNLIMITED);
    assertThat(
            Jobs.concerns(
                answers(
                        new LowerExponents(),
                        problem,
                        giving(exponent(5, 1), exponent(-20, 1), stopped))
                    .get(1)))
        .containsExactly(Concern.STOPPED);
  }

  @Test
  void symplecticExponentsArePaired() {
    StubSolver solver = giving(Jobs.sampled(2, 0.5));
    assertThat(answers(new SymplecticPairs(), exponents(Models.SINE, 2), solver))
        .extracting(Result::low)
        .containsExactly(1.5, -2.5);
    assertThat(solver.asked.get(0).count()).isEqualTo(1);
  }

  @Test
  void aPeriodIsTakenAsOneStep() {
    StubSolver solver = giving(exponent(6, 8));
    List<Result> results = answers(new Periods(), exponents(Models.set(2, 0, 2, 3, 0), 2), solver);
    assertThat(results)
        .allMatch(result -> result.value() == 3 && result.variance().orElseThrow().value() == 4);
    assertThat(entries(solver.asked.get(0))).containsExactly(6);
  }

  @Test
  void randomScalarRegimesBecomeConstantsWithTheSameMoment() {
    Model model =
        Models.recipe("x ~ normal(0, 1)")
            .switching(1, new String[][][] {{{"x"}}, {{"2*x"}}}, Models.chain(0.5, 0.25, 1, 0, 1));
    StubSolver solver = giving(exact(Math.log(9)), Jobs.sampled(Math.log(25), 0.125), exact(1));
    assertThat(answer(new RandomRegimes(), moment(model, 2), solver).high()).isEqualTo(1.125);
    assertThat(entries(solver.asked.get(2))).containsExactly(new double[] {3, 5}, within(1e-14));
  }

  @Test
  void aComplexScalarIsTheRootOfItsDeterminant() {
    StubSolver solver = giving(exact(1));
    answer(new Realification(), moment(Jobs.of(Models.set(2, 3, -4, 4, 3)).complex(), 3), solver);
    assertThat(solver.asked.get(0).order()).isEqualTo(1.5);
    assertThat(entries(solver.asked.get(0))).containsExactly(new double[] {25}, within(1e-13));
  }

  @Test
  void aChainThatCanEndInTwoClassesHasBothExponents() {
    Result span =
        answer(
            new ChainClasses(),
            exponents(Models.chain(0, 0, 1, 2, 3), 1),
            new StubSolver(part -> exact(entries(part)[0])));
    assertThat(List.of(span.low(), span.high())).containsExactly(2.0, 3.0);
    assertThat(Jobs.concerns(span)).containsExactly(Concern.SEVERAL_REGIMES);
  }

  @Test
  void aChainBeginsInItsStationaryLaw() {
    StubSolver solver = giving(exact(0));
    answer(new Stationarity(), exponents(Models.chain(0.1, 0.3, 1, 2, 3), 1), solver);
    assertThat(Capability.CHAIN.of(solver.asked.get(0).model()).orElseThrow().first(0))
        .isCloseTo(0.75, within(1e-14));
  }

  @Test
  void aForbiddenSuccessionGivesZero() {
    StubSolver solver = giving(exact(0));
    answer(
        new AllowedTransitions(),
        moment(Models.chain(1, 0.5, 1, 2, 3), 1).with(new Target.Fastest()),
        solver);
    assertThat(entries(solver.asked.get(0))).containsExactly(0, 2, 0, 0, 0, 0, 3, 3);
  }

  @Test
  void twoTimeStepsRemoveTheErrorOfOrderTwo() {
    // One step of dX = 3X dt is e^(3 dt), from which the stub reads dt. Its answers are for one
    // step.
    Diffusion equation = new Diffusion(new Matrices(1, new double[] {3}), false);
    StubSolver solver =
        new StubSolver(
            part -> {
              double dt = Math.log(entries(part)[0]) / 3;
              return exact(dt * (7 + 1e-4 * dt * dt));
            });
    Problem problem = moment(Jobs.of(equation).method(MethodChoice.RMC).tolerance(1e-3), 1);
    Result limit = answer(new TimeSteps(), problem, solver);
    assertThat(limit.value()).isCloseTo(7, within(1e-12));
    assertThat(limit.budget().size(ErrorSource.TIME_STEP))
        .isCloseTo(0.7e-4 * Math.pow(limit.details().get("timeStep"), 2), withinPercentage(1e-3))
        .isLessThan(1.5e-4);
  }

  @Test
  void aProductThatKillsTheStartHasInfiniteValues() {
    Model mortal = Models.set(2, 0, 1, 0, 0, 1, 0, 1, 1);
    assertThat(answer(new ZeroProducts(), moment(mortal, -1), giving()).low()).isEqualTo(INFINITY);
    assertThat(answer(new ZeroProducts(), exponents(mortal, 1), giving()).high())
        .isEqualTo(-INFINITY);
    assertThat(new ZeroProducts().apply(moment(mortal, 1))).isEmpty();
    assertThat(
            Jobs.concerns(
                answer(new ZeroProducts(), moment(Models.set(2, 0, 1, 0, 0), 1), giving())))
        .containsExactly(Concern.NILPOTENT);
  }

  @Test
  void aWholeVolumeGrowsByTheDeterminant() {
    StubSolver solver = giving(exact(0));
    answer(
        new Volumes(), moment(Jobs.of(Models.set(2, 2, 1, 1, 3, 4, 0, 1, 2)).volume(2), 1), solver);
    assertThat(entries(solver.asked.get(0))).containsExactly(new double[] {5, 8}, within(1e-14));
  }

  @Test
  void theWidestAnswerAndTheSkippedChecksArePickedOut() {
    Result wide =
        Result.between("rmc", 1, 0.5, 3).note(Note.Stage.AUDIT, "a").note(Note.Stage.SKIPPED, "b");
    assertThat(Answers.widest(List.of(exact(7), wide))).isEqualTo(2);
    assertThat(Answers.skipped(wide)).containsExactly(Note.skipped("b"));
  }
}
