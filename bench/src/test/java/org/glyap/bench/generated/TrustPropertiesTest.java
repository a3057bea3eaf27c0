package org.glyap.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;

/** What must hold of every generated model. Raise {@code jqwik.tries.default} for a long run. */
class TrustPropertiesTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong());
  }

  private static Options.Builder options(long seed) {
    return Options.builder().seed(seed);
  }

  private static void assertHolds(Question question, Estimate estimate) {
    assertThat(question.isHeldBy(estimate)).as("%s; got %s", question, estimate).isTrue();
  }

  @Tag("long")
  @Property(seed = "1")
  void theAutomaticRouteHoldsTheTruth(@ForAll("seeds") long seed) {
    Question question = Question.draw(new SplittableRandom(seed));
    assertHolds(question, question.ask(options(seed).build()));
  }

  /** The answer need not be known: a dense set at any order must agree with itself. */
  @Property(seed = "2")
  void noDisguiseChangesAnAnswer(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solved model =
        random.nextBoolean() ? Solved.draw(random) : Solved.dense(random.nextInt(1, 21), random);
    double q = new double[] {0, 0, 0.7, 1.5, 3}[random.nextInt(5)];
    Estimate plain = new Question(model.kind(), model.draft(), q, 0).ask(options(seed).build());
    Question.Disguise disguise =
        Question.Disguise.values()[random.nextInt(Question.Disguise.values().length)];
    Question changed =
        new Question(model.kind(), model.draft(), q, plain.value()).disguised(disguise, random);
    Estimate estimate = changed.ask(options(seed + 1).build());
    if (Double.isInfinite(plain.value())) {
      assertThat(plain.value())
          .as("%s; got %s", changed, estimate)
          .isBetween(estimate.low(), estimate.high());
    } else {
      assertThat(Math.abs(estimate.value() - changed.truth()))
          .as("%s from %s; got %s", changed, plain, estimate)
          .isLessThanOrEqualTo(
              2 * (plain.halfWidth() + estimate.halfWidth())
                  + 1e-11 * (1 + Math.abs(changed.truth())));
    }
  }

  @Property(seed = "3")
  void everyMethodHoldsTheTruthOrWarns(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solved model =
        random.nextInt(3) == 0 ? Solved.scalar(Scalar.draw(random)) : Solved.draw(random);
    Question question = Question.about(model, random);
    for (Method method :
        Double.isInfinite(question.q()) ? Set.of(Method.AUTO) : EnumSet.allOf(Method.class)) {
      Options.Builder options = options(seed).method(method);
      boolean meshed = method == Method.OPERATOR;
      try {
        Estimate estimate =
            question.ask(
                (meshed ? options.tolerance(1e-3).maxSeconds(1) : options.particles(512).steps(50))
                    .build());
        if (estimate.warnings().isEmpty()) {
          assertHolds(question, estimate);
        }
      } catch (IllegalArgumentException e) {
        assertThat(e)
            .as("%s by %s", question, method)
            .hasMessageMatching("(?s).*(use the method|the ensemble gave).*");
      }
    }
  }

  @Tag("long")
  @Property(seed = "4")
  void aVeryShortRunOfOneMatrixHoldsItsEigenvalue(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solved model = Solved.constant(random.nextInt(2, 21), random);
    Ensemble written = model.draft().inOtherBasis(random).ensemble();
    double[][] matrix = model.draft().matrices().get(0).getData();
    int d = matrix.length;
    // A Java function has no exact answer to be audited against.
    Ensemble opaque =
        Ensemble.builder(d).matrix((none, out) -> Arrays.setAll(out, e -> matrix[e / d][e % d]));
    for (Ensemble ensemble : List.of(written, opaque)) {
      Options options = options(seed).particles(8).steps(random.nextInt(2, 12)).build();
      for (Estimate estimate :
          List.of(
              Glyap.estimate(ensemble, 1, options), Glyap.lyapunov(ensemble, 1, options).get(0))) {
        assertThat(Math.abs(estimate.value() - model.lyapunov()))
            .as("d = %d: %s for %s", d, estimate, model.lyapunov())
            .isLessThanOrEqualTo(2 * estimate.halfWidth() + 1e-12);
      }
    }
  }

  /** A run may land well inside a loose tolerance, so a tighter one need only meet its own. */
  @Tag("long")
  @Property(seed = "5")
  void aTighterToleranceIsNoWider(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Question question = Question.draw(random);
    Estimate loose = question.ask(options(seed).tolerance(1e-2).maxSeconds(1).build());
    double tolerance = loose.particleSteps() > 0 ? 3e-3 : Math.pow(10, -random.nextInt(6, 17));
    Estimate tight = question.ask(options(seed).tolerance(tolerance).maxSeconds(2).build());
    if (tight.seconds() >= 2 && loose.seconds() >= 1) {
      // Both ran out of time, so the machine's load has decided.
      return;
    }
    assertThat(tight.halfWidth())
        .as("%s: %s, then at %s %s", question, loose, tolerance, tight)
        .isLessThanOrEqualTo(Math.max(tolerance, 1.05 * loose.halfWidth() + 1e-12));
  }

  @Property(seed = "6")
  void everyAttemptSharesOneDeadline(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solved model =
        random.nextBoolean() ? Solved.draw(random) : Solved.dense(random.nextInt(2, 21), random);
    double q = new double[] {0, -0.4, 0.7, 4}[random.nextInt(4)];
    Question question = new Question(model.kind(), model.draft(), q, 0);
    // The thread's own time, in the better of two runs, says little of the machine's other work.
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 2 && seconds >= 1.3; run++) {
      long began = clock.getCurrentThreadCpuTime();
      question.ask(options(seed).threads(1).tolerance(1e-13).maxSeconds(0.3).build());
      seconds = (clock.getCurrentThreadCpuTime() - began) / 1e9;
    }
    assertThat(seconds).as("%s at %s", model.kind(), q).isLessThan(1.3);
  }

  @Tag("long")
  @Property(seed = "7")
  void aModelWithAStateHoldsItsTruthOrWarns(@ForAll("seeds") long seed) {
    StateQuestion question = StateQuestion.draw(new SplittableRandom(seed));
    Estimate estimate = question.ask(options(seed).maxSeconds(3).build());
    assertThat(
            question.isHeldBy(estimate)
                || !estimate.warnings().stream()
                    .allMatch(warning -> warning.code().equals("stopped")))
        .as("%s; got %s", question, estimate)
        .isTrue();
  }

  private static void assertAgree(
      StateQuestion first, StateQuestion second, double factor, long seed) {
    Options options = options(seed).particles(256).steps(512).build();
    Estimate plain = first.ask(options);
    Estimate changed = second.ask(options);
    String story = "%s gave %s, and %s gave %s".formatted(first, plain, second, changed);
    assertThat(Double.isFinite(changed.halfWidth()))
        .as(story)
        .isEqualTo(Double.isFinite(plain.halfWidth()));
    if (Double.isFinite(plain.halfWidth()) && Double.isFinite(plain.value())) {
      double slack = 1e-9 * (1 + Math.abs(plain.value()));
      assertThat(changed.value() / factor)
          .as(story)
          .isCloseTo(
              plain.value(),
              within(2 * (plain.halfWidth() + changed.halfWidth() / factor) + slack));
      assertThat(changed.halfWidth() / factor).as(story).isLessThan(8 * plain.halfWidth() + slack);
    }
  }

  @Tag("long")
  @Property(seed = "8")
  void aStateThatTheMatrixIgnoresChangesNothing(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StateQuestion plain = StateQuestion.about(Gain.draw(random), random);
    assertAgree(
        plain, new StateQuestion(plain.gain(), plain.q(), false, 1, Double.NaN, true), 1, seed);
  }

  @Property(seed = "9")
  void aDrawThroughAStateGivesWhatTheDrawGives(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scalar draw = Scalar.draw(random);
    StateQuestion direct = StateQuestion.about(MapGains.independent(draw), random);
    Estimate now = direct.ask(options(seed).build());
    Estimate later =
        new StateQuestion(MapGains.delayed(draw), direct.q(), false, 1, Double.NaN, false)
            .ask(options(seed).build());
    assertThat(later.value())
        .as("%s", direct)
        .isCloseTo(now.value(), within(Math.min(1, 2 * now.halfWidth()) + 1e-9));
    assertThat(later.halfWidth()).as("%s", direct).isLessThanOrEqualTo(2 * now.halfWidth() + 1e-9);
  }

  @Tag("long")
  @Property(seed = "10")
  void theUnitOfTimeChangesNothing(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StateQuestion plain = StateQuestion.about(FlowGains.draw(random), random);
    double speed = Math.pow(10, random.nextDouble(-6, 6));
    assertAgree(
        plain,
        new StateQuestion(plain.gain(), plain.q(), false, speed, Double.NaN, false),
        speed,
        seed);
  }

  @Tag("long")
  @Property(seed = "11")
  void theZeroOfAParameterChangesNothing(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Gain gain = MapGains.autoregression(random.nextDouble(-0.8, 0.8), 0.1);
    double q = random.nextInt(3);
    assertAgree(
        new StateQuestion(gain, q, false, 1, 0, false),
        new StateQuestion(gain, q, false, 1, random.nextDouble(-1e4, 1e4), false),
        1,
        seed);
  }
}
