package org.glyap.internal.method.local;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.method.sampling.Tuning;
import org.glyap.internal.numeric.Arnoldi;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.NormalEquations;
import org.glyap.internal.text.Inapplicable;

/**
 * Fits ever larger bases by least squares, each from the last. Every fit is judged on particles
 * that it has not seen, by its variance times its cost. Not thread-safe.
 */
final class Ladder {
  /** The most coefficients, in all regimes. Their fit takes about a second. */
  private static final int MOST_UNKNOWNS = 1000;

  /** With fewer particles than this for each coefficient, a fit follows their accidents. */
  private static final int PARTICLES_FOR_UNKNOWN = 12;

  private static final int FEWEST_SWARMS = 2;

  /** A rung must lower the variance times the cost to this share, since tests are noisy. */
  private static final double GAIN = 0.8;

  /**
   * Each rung in a row that fails makes the next look so many times dearer. The climb goes on,
   * since a good length leaves the first degree nothing to gain.
   */
  private static final double DOUBT = 2;

  /**
   * A fit, as it did on fresh particles.
   *
   * @param variance of one swarm's estimate
   * @param stride the steps between two measurements
   * @param cost the nominal nanoseconds of those steps and a measurement
   */
  record Rung(Fit fit, double variance, int stride, double cost) {
    /** What one unit of accuracy costs. */
    double price() {
      return variance * cost;
    }
  }

  private final Pilot pilot;
  private final Atlas atlas;
  private final int regimes;

  /** The steps in which the regimes' masses settle, under the moment's own weights. */
  private double relaxation;

  Ladder(Pilot pilot) {
    this.pilot = pilot;
    atlas = pilot.atlas();
    regimes = atlas.charts.size();
  }

  /**
   * The best rung.
   *
   * @param worthIt whether the next rung is worth this work, given the best so far
   * @throws Inapplicable if the swarm has not reached the regimes that carry the moment
   */
  Rung climb(BiPredicate<Rung, Double> worthIt) {
    Rung last = constants();
    Rung best = last;
    Basis whole = Basis.of(pilot.spreads, MOST_UNKNOWNS / regimes);
    Basis basis = Basis.CONSTANT;
    try {
      for (int failures = 0; basis.size() < whole.size(); ) {
        basis = whole.beyond(basis.size());
        if (!worthIt.test(best, trainingCost(basis.size()) * Math.pow(DOUBT, failures))) {
          break;
        }
        Rung next = train(last.fit, basis).flatMap(this::test).orElse(last);
        failures = next.price() < GAIN * last.price() ? 0 : failures + 1;
        last = next.variance < last.variance ? next : last;
        best = last.price() < best.price() ? last : best;
      }
    } catch (Stopped e) {
      // The run has the rest of the time.
      return best;
    }
    return best;
  }

  private Rung constants() {
    Fit plain = Fit.plain(atlas, pilot.growth);
    Fit leading = regimes > 1 ? perron(plain) : plain;
    Optional<Rung> rung = test(atlas.q == 0 ? plain : leading);
    if (regimes > 1 && atlas.q == 0) {
      rung = rung.flatMap(earlier -> train(earlier.fit, Basis.CONSTANT)).flatMap(this::test);
    }
    return rung.orElseThrow(
        () ->
            new Inapplicable(
                "the local method found no positive eigenfunction: a stretch is zero, or a rare"
                    + " regime carries the moment; use the method guided"));
  }

  /**
   * The regimes' constants, from the mean weight of each transition. Least squares might find
   * another eigenvector than the leading one.
   */
  private Fit perron(Fit plain) {
    Row[] columns = pilot.swarm.tile.rows(regimes);
    new Expectation(atlas, plain, pilot.kernel, pilot.swarm.tile)
        .differentiate(
            pilot.swarm,
            Basis.CONSTANT.new Evaluator(atlas.shape(), pilot.swarm.tile),
            columns,
            pilot.clock);
    double[] masses = pilot.swarm.regimeMasses();
    // One more identity than the columns lack, so that a period is not taken for a memory.
    double[] weights = Dense.times(2, Dense.identity(regimes));
    for (int lane = 0; lane < pilot.size; lane++) {
      int from = pilot.swarm.regimes[lane];
      for (int to = 0; masses[from] > 0 && to < regimes; to++) {
        weights[from * regimes + to] += columns[to].get(lane) / masses[from];
      }
    }
    Arnoldi leading = Arnoldi.of(regimes, (x, out) -> Dense.apply(weights, 0, x, out));
    relaxation = Tuning.CORRELATION_TIMES_IN_BURN_IN / 2 / Math.max(0, 1 - leading.ratio());
    double[] constants = Arrays.stream(leading.vector()).map(Math::abs).toArray();
    return new Fit(
        atlas.q,
        Basis.CONSTANT,
        Dense.times(1 / Dense.dot(constants, masses, 0), constants),
        plain.corrected(leading.value() - 2));
  }

  /** The steps after which a swarm has forgotten all, as far as the climb has shown. */
  double relaxation() {
    return Math.max(pilot.burnIn, relaxation);
  }

  static int swarmsToTrain(int unknowns, int particles) {
    return Math.max(FEWEST_SWARMS, (PARTICLES_FOR_UNKNOWN * unknowns + particles - 1) / particles);
  }

  private int swarmsToTest(int terms) {
    return Math.max(FEWEST_SWARMS, swarmsToTrain(regimes * terms, pilot.size) / 2);
  }

  private double trainingCost(int terms) {
    int swarms = swarmsToTrain(regimes * terms, pilot.size);
    return NormalEquations.cost(regimes * terms, swarms * pilot.size)
        + pilot.size
            * ((swarms + swarmsToTest(terms))
                    * (pilot.memory() * atlas.stepCost() + atlas.expectationCost(terms))
                + swarms * atlas.expectationCost(terms));
  }

  /** One step of Gauss and Newton's method. It is exact at q = 0, where the problem is linear. */
  private Optional<Fit> train(Fit fit, Basis basis) {
    Design design = new Design(pilot, fit, basis);
    NormalEquations equations = new NormalEquations(design.columns.length);
    int swarms = swarmsToTrain(design.columns.length, pilot.size);
    pilot.spend(NormalEquations.cost(design.columns.length, swarms * pilot.size));
    for (int swarm = 0; swarm < swarms; swarm++) {
      pilot.step(pilot.memory());
      pilot.spend(2 * pilot.size * atlas.expectationCost(basis.size()));
      design.fill(pilot.swarm, pilot.clock);
      equations.add(pilot.kernel, design.columns, design.residuals, pilot.size);
    }
    return equations
        .solve()
        .map(
            solution -> {
              double[] changes = Dense.times(-1, solution);
              changes[design.anchor] = 0;
              return fit.plus(basis, changes).withExponent(fit.corrected(solution[design.anchor]));
            });
  }

  /** None if the function is not finite, or is negative in some regime, as no leading one is. */
  private Optional<Rung> test(Fit fit) {
    int swarms = swarmsToTest(fit.basis().size());
    double[] worths = new double[swarms * pilot.size];
    double[] residuals = new double[worths.length];
    double[] byRegime = new double[regimes];
    for (int at = 0; at < worths.length; at += pilot.size) {
      pilot.step(pilot.memory());
      Expectation expectation = pilot.evaluated(atlas, fit);
      for (int lane = 0; lane < pilot.size; lane++) {
        double mass = pilot.swarm.masses.get(lane);
        worths[at + lane] = mass > 0 ? mass * expectation.worths.get(lane) : 0;
        residuals[at + lane] = mass > 0 ? mass * expectation.residuals.get(lane) : 0;
        byRegime[pilot.swarm.regimes[lane]] += worths[at + lane];
      }
    }
    double worth = Arrays.stream(byRegime).sum();
    double ratio = Arrays.stream(residuals).sum() / worth;
    double[] errors = Dense.combine(1 / worth, residuals, -ratio / worth, worths);
    double variance = swarms * Dense.dot(errors, errors, 0);
    double exponent = fit.corrected(ratio);
    if (!Double.isFinite(variance + exponent) || !Dense.isNonNegative(byRegime)) {
      return Optional.empty();
    }
    double measuring = atlas.expectationCost(fit.basis().size());
    int stride = (int) Math.max(1, Math.min(pilot.memory(), measuring / atlas.stepCost()));
    return Optional.of(
        new Rung(
            fit.withExponent(exponent),
            variance,
            stride,
            pilot.size * (stride * atlas.stepCost() + measuring)));
  }
}
