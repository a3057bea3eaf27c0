package org.glyap.internal.local;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.NormalEquations;
import org.glyap.internal.run.Tuning;

/**
 * Fits ever larger bases by least squares, each from the last. Every fit is judged on particles
 * that it has not seen, by its variance times its cost. Not thread-safe.
 */
final class BasisSearch {
  /** The most coefficients, in all regimes. Their fit takes about a second. */
  private static final int MOST_UNKNOWNS = 1000;

  /** With fewer particles than this for each coefficient, a fit follows their noise. */
  private static final int PARTICLES_FOR_UNKNOWN = 12;

  private static final int FEWEST_SNAPSHOTS = 2;

  /** A candidate must lower the variance times the cost to this share, since tests are noisy. */
  private static final double GAIN = 0.8;

  /**
   * Each failure in a row multiplies the assumed cost of the next candidate by this. The search
   * does not stop at one, since a well-fitted length leaves the linear terms nothing to gain.
   */
  private static final double COST_OF_FAILURE = 2;

  /**
   * A fit whose terms nearly cancel is dropped if its rounding takes this share of the aim, and
   * exceeds the noise that a run with the best fit so far would leave.
   */
  private static final double ROUNDING_SHARE = 0.5;

  /**
   * A fit, with its variance and cost on particles that it was not trained on.
   *
   * @param variance of one population's estimate
   * @param stride the steps between two measurements
   * @param cost the nominal nanoseconds of those steps and a measurement
   */
  record Candidate(Fit fit, double variance, int stride, double cost) {
    /** Returns the variance times the nanoseconds. The time to any accuracy is proportional. */
    double inefficiency() {
      return variance * cost;
    }
  }

  private final Pilot pilot;
  private final ChartedBranches charted;
  private final int regimes;
  private final double aim;

  /** The steps in which the regimes' masses settle, under the moment's own weights. */
  private double relaxation;

  /** Prepares a search on a pilot's particles, given the half-width that is aimed for. */
  BasisSearch(Pilot pilot, double aim) {
    this.aim = aim;
    this.pilot = pilot;
    charted = pilot.charted();
    regimes = charted.charts.size();
  }

  /**
   * Returns the candidate with the least variance times cost.
   *
   * @param worthIt whether the next candidate is worth this work, given the best so far
   * @throws Inapplicable if the population has not reached the regimes that carry the moment
   */
  Candidate best(BiPredicate<Candidate, Double> worthIt) {
    Candidate last = constants();
    Candidate best = last;
    Basis whole = Basis.of(pilot.spreads, MOST_UNKNOWNS / regimes);
    Basis basis = Basis.CONSTANT;

    try {
      for (int failures = 0; basis.size() < whole.size(); ) {
        basis = whole.beyond(basis.size());
        if (!worthIt.test(best, trainingCost(basis.size()) * Math.pow(COST_OF_FAILURE, failures))) {
          break;
        }
        double mostRounding = Math.max(ROUNDING_SHARE * aim, FitBudget.halfWidthInTenSeconds(best));
        Candidate next =
            train(last.fit, basis)
                .filter(fit -> pilot.rounding(fit) <= mostRounding)
                .flatMap(this::test)
                .orElse(last);
        failures = next.inefficiency() < GAIN * last.inefficiency() ? 0 : failures + 1;
        last = next.variance < last.variance ? next : last;
        best = last.inefficiency() < best.inefficiency() ? last : best;
      }
    } catch (Stopped e) {
      // The run has the rest of the time.
      return best;
    }
    return best;
  }

  private Candidate constants() {
    Fit plain = Fit.plain(charted, pilot.growth);
    Fit leading = regimes > 1 ? perron(plain) : plain;
    Optional<Candidate> candidate = test(charted.q == 0 ? plain : leading);
    if (regimes > 1 && charted.q == 0) {
      candidate =
          candidate.flatMap(earlier -> train(earlier.fit, Basis.CONSTANT)).flatMap(this::test);
    }
    return candidate.orElseThrow(
        () ->
            new Inapplicable(
                "the local method found no positive eigenfunction: a stretch is zero, or a rare"
                    + " regime carries the moment; use the method guided"));
  }

  /**
   * Fits a constant for each regime, as the leading eigenvector of the transitions' mean weights.
   * Least squares might find another eigenvector.
   */
  private Fit perron(Fit plain) {
    Tile tile = pilot.population.tile;
    Row[] columns = tile.rows(regimes);
    Basis.Evaluator terms = Basis.CONSTANT.new Evaluator(charted.shape(), tile);
    new Expectation(charted, plain, pilot.kernel, tile)
        .differentiate(pilot.population, terms, columns, pilot.clock);
    double[] masses = pilot.population.regimeMasses();
    // The columns lack one identity. A second keeps a periodic chain from seeming slow to mix.
    double[] weights = Dense.times(2, Dense.identity(regimes));
    for (int lane = 0; lane < pilot.size; lane++) {
      int from = pilot.population.regime(lane);
      for (int to = 0; masses[from] > 0 && to < regimes; to++) {
        weights[from * regimes + to] += columns[to].get(lane) / masses[from];
      }
    }
    Arnoldi leading = Arnoldi.of(regimes, (x, out) -> Dense.apply(weights, 0, x, out));
    relaxation = Tuning.CORRELATION_TIMES_IN_BURN_IN / 2 / Math.max(0, 1 - leading.ratio());
    double[] constants = Arrays.stream(leading.vector()).map(Math::abs).toArray();
    return new Fit(
        charted.q,
        Basis.CONSTANT,
        Dense.times(1 / Dense.dot(constants, masses, 0), constants),
        plain.corrected(leading.value() - 2));
  }

  /** Returns the steps in which a population forgets its start, as far as the search shows. */
  double relaxation() {
    return Math.max(pilot.burnIn, relaxation);
  }

  static int snapshotsToTrain(int unknowns, int particles) {
    return Math.max(
        FEWEST_SNAPSHOTS, (PARTICLES_FOR_UNKNOWN * unknowns + particles - 1) / particles);
  }

  private int snapshotsToTest(int terms) {
    return Math.max(FEWEST_SNAPSHOTS, snapshotsToTrain(regimes * terms, pilot.size) / 2);
  }

  private double trainingCost(int terms) {
    int snapshots = snapshotsToTrain(regimes * terms, pilot.size);
    return NormalEquations.cost(regimes * terms, snapshots * pilot.size)
        + pilot.size
            * ((snapshots + snapshotsToTest(terms))
                    * (pilot.memory() * charted.stepCost() + charted.expectationCost(terms))
                + snapshots * charted.expectationCost(terms));
  }

  /** Takes one Gauss–Newton step. It is exact at q = 0, where the problem is linear. */
  private Optional<Fit> train(Fit fit, Basis basis) {
    DesignMatrix design = new DesignMatrix(pilot, fit, basis);
    NormalEquations equations = new NormalEquations(design.columns.length);
    int snapshots = snapshotsToTrain(design.columns.length, pilot.size);
    pilot.spend(NormalEquations.cost(design.columns.length, snapshots * pilot.size));
    for (int population = 0; population < snapshots; population++) {
      pilot.step(pilot.memory());
      pilot.spend(2 * pilot.size * charted.expectationCost(basis.size()));
      design.fill(pilot.population, pilot.clock);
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

  /** Tries a fit on fresh particles. It fails if it is not finite, or negative in a regime. */
  private Optional<Candidate> test(Fit fit) {
    int snapshots = snapshotsToTest(fit.basis().size());
    double[] functionValues = new double[snapshots * pilot.size];
    double[] residuals = new double[functionValues.length];
    double[] byRegime = new double[regimes];
    for (int at = 0; at < functionValues.length; at += pilot.size) {
      pilot.step(pilot.memory());
      Expectation expectation = pilot.evaluated(charted, fit);
      for (int lane = 0; lane < pilot.size; lane++) {
        double mass = pilot.population.masses.get(lane);
        functionValues[at + lane] = mass > 0 ? mass * expectation.functionValues.get(lane) : 0;
        residuals[at + lane] = mass > 0 ? mass * expectation.residuals.get(lane) : 0;
        byRegime[pilot.population.regime(lane)] += functionValues[at + lane];
      }
    }
    double functionValue = Arrays.stream(byRegime).sum();
    double ratio = Arrays.stream(residuals).sum() / functionValue;
    double[] errors =
        Dense.combine(1 / functionValue, residuals, -ratio / functionValue, functionValues);
    double variance = snapshots * Dense.dot(errors, errors, 0);
    double exponent = fit.corrected(ratio);
    if (!Double.isFinite(variance + exponent) || !Dense.isNonNegative(byRegime)) {
      return Optional.empty();
    }
    double measuring = charted.expectationCost(fit.basis().size());
    int stride = (int) Math.max(1, Math.min(pilot.memory(), measuring / charted.stepCost()));
    double cost = pilot.size * (stride * charted.stepCost() + measuring);
    return Optional.of(new Candidate(fit.withExponent(exponent), variance, stride, cost));
  }
}
