package org.glyap.internal.ask.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glyap.internal.ask.problem.StubSolver.exponents;
import static org.glyap.internal.ask.problem.StubSolver.giving;
import static org.glyap.internal.ask.problem.StubSolver.moment;

import java.util.List;
import java.util.Set;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.base.Note;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.MatrixMover;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each check alone, on an answer that is made up. */
class ChecksTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Result RUN = Jobs.sampled(1, 0.01);
  private static final Result STOPPED = Result.unknown("guided").stoppedBy(Clock.UNLIMITED);

  private static Result exact(double value) {
    return Result.exactly("replica", value);
  }

  private static Result audit(Check check, Problem problem, Solver solver) {
    boolean ofQuestion = check instanceof AgreementWithAuto || check instanceof StartInSubspace;
    return check.audit(
        problem, ofQuestion ? Check.Source.QUESTION : Check.Source.RUN, 0, RUN, solver);
  }

  private static void assertOpenAbove(Result result, Concern concern) {
    assertThat(List.of(result.low(), result.high())).containsExactly(RUN.low(), OPEN);
    assertThat(Jobs.concerns(result)).containsExactly(concern);
  }

  static List<Check> all() {
    return List.of(
        new StartInSubspace(),
        new ExactBounds(),
        new RareMatrixEffects(),
        new CompetingBlocks(),
        new AgreementWithAuto(),
        new StateMixing(),
        new HeavyTails(),
        new FiniteDivergence(),
        new UndrawnWeights(),
        new IncompleteSearches(),
        new WeakCoupling());
  }

  @ParameterizedTest
  @MethodSource("all")
  void noneObjectsToAPlainModel(Check check) {
    for (Problem problem :
        List.of(
            moment(Models.POSITIVE, 1.5),
            moment(Models.SINE, -0.5),
            exponents(Models.POSITIVE, 1))) {
      Result run = Jobs.sampled(1.75, 0.01);
      for (Check.Source source : Check.Source.values()) {
        assertThat(check.audit(problem, source, 0, run, giving(Result.unknown("replica"))))
            .matches(
                result -> result.cautions().isEmpty() && result.halfWidth() == run.halfWidth());
      }
    }
  }

  @Test
  void aBlockThatThereWasNoTimeToSolveLeavesTheMomentOpen() {
    Problem patches = moment(Models.formulas("1 | 1e-6; 1e-6 | u", "u ~ uniform(0, 2)"), 2.5);
    assertOpenAbove(audit(new ExactBounds(), patches, giving(STOPPED)), Concern.STOPPED);
  }

  @Test
  void aStartInAnInvariantSubspaceIsNamed() {
    Jobs triangular = Jobs.of(Models.set(2, 1, 1, 0, 3));
    assertThat(
            Jobs.concerns(
                audit(new StartInSubspace(), moment(triangular.start(1, 0), 1), giving())))
        .containsExactly(Concern.INVARIANT_SUBSPACE);
    assertThat(audit(new StartInSubspace(), moment(triangular.start(0, 1), 1), giving()).cautions())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1.019, false, false",
    "1.021, true, false",
    "1.039, true, false",
    "1.041, true, true"
  })
  void anExactValueMovesAnUnluckyIntervalAndContradictsAWrongOne(
      double truth, boolean moved, boolean contradicts) {
    Result result =
        audit(
            new ExactBounds(),
            moment(Jobs.of(Models.set(2, 1, 0.9, -0.9, 1)).method(MethodChoice.RMC), 2),
            giving(exact(truth)));
    assertThat(List.of(result.high() >= truth, result.has(Concern.CONTRADICTED)))
        .containsExactly(moved, contradicts);
  }

  @Test
  void convexityClosesAnOpenIntervalAndNoExactValueEndsTheSearch() {
    Problem problem = moment(Models.formulas("x^2 | 1; 1 | 0", "x ~ normal(0, 1)"), 1.5);
    Solver curve = new StubSolver(part -> exact(part.order() * part.order() / 2));
    assertThat(
            new ExactBounds()
                .audit(problem, Check.Source.RUN, 0, RUN.openAbove(ErrorSource.UNDRAWN), curve)
                .high())
        .isEqualTo(1.25);
    assertThat(
            audit(
                    new ExactBounds(),
                    moment(Models.formulas("x^2 | 1; 1 | 0", "x ~ normal(0, 1)"), 7.5),
                    giving(STOPPED))
                .high())
        .isEqualTo(RUN.high());
  }

  @Test
  void aRareSwapUndoesTheGrowthOfADiagonalMatrix() {
    Result kifer =
        audit(
            new RareMatrixEffects(),
            exponents(Models.withRare(1e-9, 2, 2, 0, 0, 0.5, 0, 1, 1, 0), 1),
            giving());
    assertThat(List.of(kifer.low(), kifer.high())).containsExactly(-OPEN, RUN.high());
    Result harmless =
        audit(
            new RareMatrixEffects(),
            exponents(Models.withRare(1e-9, 2, 2, 1, 1, 1, 0, 1, 1, 0), 1),
            giving());
    assertThat(harmless.budget().size(ErrorSource.UNDRAWN)).isBetween(1e-9, 1e-8);
  }

  @Test
  void rivalBlocksHoldBackANegativeMoment() {
    Problem problem = moment(Models.set(2, 2, 0, 0, 1, 1, 0, 0, 2), -1);
    assertThat(audit(new CompetingBlocks(), problem, giving(exact(1.5), exact(1.25))))
        .matches(result -> result.high() == 1.25 && result.has(Concern.TIED_EXPONENTS));
    assertThat(audit(new CompetingBlocks(), problem, giving(exact(1.5), exact(1))).cautions())
        .isEmpty();
    assertOpenAbove(audit(new CompetingBlocks(), problem, giving(STOPPED)), Concern.STOPPED);
  }

  @Test
  void aBlockWithWeakLinksOfItsOwnCannotConfirmANegativeMoment() {
    // Zeros split off the last component, and only links of 1e-9 join the first two.
    Problem problem =
        moment(Models.set(3, 2, 1e-9, 1, 1e-9, 1, 1, 0, 0, 1, 1, 1e-9, 1, 1e-9, 2, 1, 0, 0, 1), -1);
    assertThat(audit(new CompetingBlocks(), problem, giving(exact(2), exact(1.5), exact(1.25))))
        .matches(result -> result.high() == 1.25 && result.has(Concern.TIED_EXPONENTS));
  }

  @Test
  void aNamedMethodIsHeldAgainstTheAutomaticRoute() {
    Jobs named = Jobs.of(Models.POSITIVE).method(MethodChoice.RMC);
    StubSolver solver = giving(exact(2));
    assertThat(audit(new AgreementWithAuto(), moment(named, 1), solver))
        .matches(
            result ->
                result.value() == 1 && result.high() == 2 && result.has(Concern.CONTRADICTED));
    assertThat(solver.asked.get(0).settings().isAutomatic()).isTrue();
    assertThat(audit(new AgreementWithAuto(), moment(named, 1), giving(STOPPED)).cautions())
        .isEmpty();
  }

  @Test
  void copiesOfAChaoticPathNeverPartInAFrameEither() {
    Model chaotic = Models.formulas("1 + s", "s = 4*s*(1 - s)");
    assertOpenAbove(
        audit(new StateMixing(), moment(chaotic, 1), giving()), Concern.CLONES_NEVER_PART);
    assertOpenAbove(
        audit(new StateMixing(), moment(Frames.of(chaotic, 1, false, false), 1), giving()),
        Concern.CLONES_NEVER_PART);
    assertThat(audit(new StateMixing(), exponents(chaotic, 1), giving()).isBounded()).isTrue();
  }

  @Test
  void aTailThatIsTooHeavyToSampleOpensTheInterval() {
    Model formulas = Models.formulas("x | 1; 1 | 0", "x ~ student(3)");
    assertOpenAbove(audit(new HeavyTails(), moment(formulas, 2.2), giving()), Concern.HEAVY_TAIL);
    assertThat(audit(new HeavyTails(), moment(formulas, 2.1), giving()).isBounded()).isTrue();
    Model code =
        new FunctionModel(1, List.of(Uniform.UNIT), Set.of(), (u, matrix) -> matrix[0] = 1 / u[0]);
    assertOpenAbove(audit(new HeavyTails(), moment(code, 1), giving()), Concern.MAY_BE_INFINITE);
  }

  @Test
  void aMatrixThatWasNeverDrawnMayCarryTheMoment() {
    Problem problem = moment(Models.withRare(1e-12, 1, 1, 1e9), 2);
    assertOpenAbove(audit(new UndrawnWeights(), problem, giving()), Concern.RARE_MATRIX);
    assertThat(
            new UndrawnWeights()
                .audit(problem, Check.Source.RUN, 0, RUN.withRareDraws(), giving())
                .isBounded())
        .isTrue();
  }

  @Test
  void aNewKindOfModelBeginsWithAnOpenInterval() {
    MatrixModel stranger =
        new MatrixModel() {
          @Override
          public void matrix(double[] parameters, double[] out) {
            out[0] = parameters[0];
          }

          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public List<Law> laws() {
            return List.of(Uniform.UNIT);
          }

          @Override
          public Set<Trait> traits() {
            return Set.of();
          }

          @Override
          public Mover mover(Tile tile) {
            return new MatrixMover(1, laws(), this::matrix, tile);
          }
        };
    assertOpenAbove(
        audit(new IncompleteSearches(), moment(stranger, 1), giving()), Concern.NOT_PROVED);
    assertOpenAbove(
        audit(new IncompleteSearches(), moment(Frames.of(stranger, 1, false, false), 1), giving()),
        Concern.NOT_PROVED);
    assertThat(
            audit(
                    new IncompleteSearches(),
                    moment(Frames.of(Models.POSITIVE, 2, false, false), 1),
                    giving())
                .isBounded())
        .isTrue();
  }

  @Test
  void aSearchThatWasCutShortIsNamedAndOpensOnlyItsOwnOrder() {
    FakeTime time = new FakeTime();
    Problem problem =
        moment(
            Jobs.of(Models.formulas("1 + exp(-x^2)", "x ~ normal(0, 9)")).clock(time.clock(4)), 1);
    new UndrawnWeights().prepare(problem);
    problem
        .job()
        .clock()
        .analyse(
            search -> {
              time.pass(1);
              return true;
            });
    Problem later = problem.with(new Target.Moment(3));
    new UndrawnWeights().prepare(later);
    Result result = audit(new IncompleteSearches(), later, giving());
    assertOpenAbove(result, Concern.NOT_PROVED);
    assertThat(result.notes()).extracting(Note::stage).containsExactly(Note.Stage.SKIPPED);
    assertThat(audit(new IncompleteSearches(), problem, giving()).isBounded()).isTrue();
  }

  @Test
  void aNearlySeparateBlockIsSolvedAlone() {
    Problem problem = moment(Models.set(2, 2, 1e-9, 1e-9, 5, 2, -1e-9, 1e-9, 0.1), 2);
    assertThat(audit(new WeakCoupling(), problem, giving(exact(1), exact(2.5))))
        .matches(
            result ->
                result.value() == 2.5
                    && result.low() == RUN.low()
                    && result.has(Concern.REDUCIBLE));
    assertThat(audit(new WeakCoupling(), problem, giving(exact(1))).cautions()).isEmpty();
    assertOpenAbove(audit(new WeakCoupling(), problem, giving(STOPPED)), Concern.STOPPED);
  }
}
