package org.glyap.internal.local;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.ConservedForm;
import org.glyap.internal.facts.Features;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.glyap.internal.sampled.moments.guided.Lattice;

/** Chooses a local run's quadrature rule, pilot and fit, and refuses if they do not pay. */
final class Preparation {
  /** The longest burn-in that is waited for. */
  private static final long LONGEST_BURN_IN = 1 << 13;

  /** Roughly how many burn-ins and expectations a pilot and the shortest run take together. */
  private static final int BURN_INS = 4;

  private static final int EXPECTATIONS = 8;

  /** A weakly linked block that keeps its mass for more steps than this lingers. */
  private static final int LINGERING = 60;

  /** The quadrature's share of the aim. */
  private static final double RULE_SHARE = 0.1;

  /** With no tolerance, a rule is used if it reaches this error within this many branches. */
  private static final double USUAL_RULE_ERROR = 1e-6;

  private static final int USUAL_BRANCHES = 600;

  /** A lattice divides the variance by about this, so a finer fit would be wasted on it. */
  private static final double GAIN_OF_LATTICE = 1e4;

  /** A weight above this many times the mean may fall between the points of a lattice. */
  private static final double MOST_EXCESS = LatticePopulation.PARTICLES;

  /**
   * What a run needs.
   *
   * @param relaxation the steps in which a population forgets its start; it may be infinite
   * @param measurements the number of measurements that the aim seems to need
   * @param budget the errors that no run shrinks
   * @param lingering whether a weakly linked block keeps its mass for long
   */
  record Prepared(
      MeasuredPopulation.Factory factory,
      Fit fit,
      long burnIn,
      double relaxation,
      double measurements,
      ErrorBudget budget,
      boolean lingering,
      long particleSteps,
      List<Note> notes) {}

  private final Job job;
  private final double q;
  private final FitBudget fitBudget;
  private final boolean linear;

  private final Clock wholeClock;

  private Preparation(Job job, double q, boolean onTrial) {
    wholeClock = job.clock();
    this.job = job.with(wholeClock.part(0.2).turn(0.5).strict());
    this.q = q;
    fitBudget = new FitBudget(job.settings(), job.model(), q, onTrial);
    linear = Trait.NON_NEGATIVE.isIn(job.model()) && Dense.isNonNegative(job.start());
  }

  /** Prepares a run for {@link LocalEstimator#estimate}, in at most half of any time limit. */
  static Prepared of(Job job, double q, boolean onTrial) {
    return new Preparation(job, q, onTrial).prepare();
  }

  private Inapplicable refusal(String cause) {
    return new Inapplicable(cause + "; use the method " + (q == 0 ? "brute" : "guided"));
  }

  private Prepared prepare() {
    Model model = job.model();
    Regimes regimes = job.regimes(LocalEstimator.NAME);
    if (regimes.count() > Rules.MOST_REGIMES || !regimes.communicate()) {
      throw refusal(
          "the local method needs a chain of at most "
              + Rules.MOST_REGIMES
              + " states, each of which leads to every other");
    }
    job.requireGenericStart(LocalEstimator.NAME);
    if (q < 0
        && !linear
        && (fitBudget.onTrial() || ConservedForm.isIndefinite(model, job.facts()))) {
      throw refusal("at q < 0 these matrices may favour directions that a small population misses");
    }
    requireAffordable(regimes.count(), 1);
    return Rules.of(job, q)
        .filter(
            rules -> rules.size(0) <= RuleSearch.MOST_BRANCHES && Double.isFinite(rules.size(2)))
        .flatMap(this::summed)
        .orElseGet(this::drawn);
  }

  /** Refuses before anything large is made, if even the shortest pilot would cost too much. */
  private void requireAffordable(int regimes, double branches) {
    if (pilotCost(regimes, branches, Tuning.LEAST_BURN_IN) > fitBudget.forPilot(linear)) {
      throw refusal("a fit would take too long beside sampling");
    }
  }

  private double pilotCost(int regimes, double branches, long burnIn) {
    int d = job.model().dimension();
    double projection = 3 + RowMatrix.cost(linear ? Math.min(d, Axes.MOST) : d, d);
    return Pilot.particles(regimes)
        * (BURN_INS
                * burnIn
                * (ChartedBranches.particleCost(d)
                    + (1 + Math.min(regimes, Projector.SCALAR_SLOWNESS)) * projection)
            + EXPECTATIONS * branches * projection);
  }

  private Pilot pilot(Branches branches) {
    if (!branches.isIrreducible()) {
      throw refusal("the local method needs matrices whose zeros do not split them into blocks");
    }
    long limit = LONGEST_BURN_IN;
    while (limit > Tuning.LEAST_BURN_IN
        && pilotCost(branches.regimeCount(), branches.count(), limit)
            > fitBudget.forPilot(linear)) {
      limit /= 2;
    }
    Mixing mixing = BurnIn.probe(job, limit);
    if (!mixing.isSettled()) {
      job.clock().check();
      throw refusal("the product is too slow to forget its start for the local method");
    }
    long seed = SplitMix.child(job.settings().seed(), -2);
    int size = Pilot.particles(branches.regimeCount());
    Pilot pilot = new Pilot(job, q, branches, job.start(), size, mixing.burnIn(), seed);
    pilot.explore(limit);
    // A block that outlasts the usual burn-in needs more particles than a usual population has
    // there.
    if (pilot.hasSeenCone && lingers(pilot) && pilot.burnIn > mixing.burnIn()) {
      pilot =
          new Pilot(job, q, branches, job.start(), Pilot.CROWDING * size, mixing.burnIn(), seed);
      pilot.explore(limit);
    }
    if (!pilot.hasSeenCone && fitBudget.onTrial()) {
      throw refusal("directions far from the usual ones keep their weight for too long");
    }
    return pilot;
  }

  private boolean lingers(Pilot pilot) {
    return q != 0 && pilot.lifetime > LINGERING && job.nearBlocks().areFarApart();
  }

  /** Prepares a run that sums over a quadrature rule, unless no rule is fine enough. */
  private Optional<Prepared> summed(Rules rules) {
    requireAffordable(rules.regimes().count(), rules.size(0));
    Pilot pilot = pilot(rules.branches(0, job.clock()));
    RuleSearch search = new RuleSearch(rules, pilot);
    boolean noTolerance = job.settings().tolerance() == 0;
    double aim = RULE_SHARE * fitBudget.aim();
    double most = noTolerance ? USUAL_BRANCHES : RuleSearch.MOST_BRANCHES;
    double error = search.refine(Fit.plain(pilot.charted(), pilot.growth), aim, most);
    if (error > Math.max(USUAL_RULE_ERROR, fitBudget.aim() / 2)
        && rules.regimes().chain() == null) {
      return Optional.empty();
    }
    BasisSearch bases = new BasisSearch(pilot, fitBudget.aim());
    BasisSearch.Candidate candidate =
        bases.best((best, work) -> fitBudget.allows(work, best, pilot));
    if (!fitBudget.pays(candidate.inefficiency(), pilot)) {
      throw refusal("the fit does not lower the variance enough to pay");
    }
    // The fit may have used up its time, and is of no use without this check.
    pilot.clock = wholeClock;
    error = search.error(candidate.fit());
    if (!noTolerance && error > fitBudget.aim() / 2) {
      // A polynomial varies faster with the draws than the length for which the rule was chosen.
      error = search.refine(candidate.fit(), aim, most);
    }
    if (fitBudget.onTrial() && error > Math.max(USUAL_RULE_ERROR, fitBudget.aim())) {
      throw refusal("the quadrature does not converge soon enough");
    }
    int particles = job.settings().sizes().particlesOr(pilot.size);
    return Optional.of(
        prepared(
            new SummedPopulation.Factory(
                pilot.dynamics,
                pilot.population.sample(),
                candidate.fit(),
                Math.sqrt(candidate.variance() * pilot.size),
                particles,
                candidate.stride(),
                job.settings().kernel()),
            pilot,
            candidate.fit(),
            bases.relaxation(),
            fitBudget.measurements(candidate),
            ErrorBudget.of(ErrorSource.QUADRATURE, error),
            "summed over " + pilot.charted().branches.count() + " matrices"));
  }

  private Prepared drawn() {
    MatrixModel model =
        Capability.INDEPENDENT
            .of(job.model())
            .orElseThrow(() -> refusal("the local method needs regimes with few random variables"));
    if (fitBudget.onTrial()
        && !(linear && job.facts().isWritten() && job.facts().features(q).forSampling() == model)) {
      throw refusal("the matrices are too many to sum over, and have rare events or both signs");
    }
    Features features = job.facts().features(q);
    if (features.escapes() || features.excess() > MOST_EXCESS) {
      throw refusal("the entries may have a pole or a heavy tail, which a lattice would miss");
    }
    if (model.logFactor(Samples.parameters(model, new SplittableRandom(1))) != 0) {
      throw refusal("the local method cannot serve these weighted matrices");
    }
    requireAffordable(1, Rules.SAMPLE);
    Pilot pilot = pilot(Rules.sample(model));
    double enough = (q == 0 ? 1 : q * q) * pilot.stretchVariance / pilot.size / GAIN_OF_LATTICE;
    Fit fit =
        new BasisSearch(pilot, fitBudget.aim())
            .best((best, work) -> best.variance() > enough && fitBudget.allows(work, best, pilot))
            .fit();
    int particles = job.settings().sizes().particlesOr(LatticePopulation.PARTICLES);
    MeasuredPopulation.Factory factory =
        new LatticePopulation.Factory(
            model,
            pilot.charted().shape(),
            pilot.population.sample(),
            fit,
            new Lattice(particles, Math.max(model.draws(), model.laws().size())),
            particles,
            pilot.burnIn,
            job.settings().kernel());
    return prepared(
        factory,
        pilot,
        fit,
        pilot.burnIn,
        Tuning.DEFAULT_WORK / factory.cost(),
        ErrorBudget.of(ErrorSource.DIFFERENCE, LatticePopulation.DIFFERENCE_STEP * (1 + q * q)),
        "taken on a lattice of " + particles + " points");
  }

  private Prepared prepared(
      MeasuredPopulation.Factory factory,
      Pilot pilot,
      Fit fit,
      double relaxation,
      double measurements,
      ErrorBudget budget,
      String expectation) {
    int terms = fit.coefficients().length;
    String text =
        "a function of " + terms + " terms was fitted, and the mean of a step was " + expectation;
    return new Prepared(
        factory,
        fit,
        pilot.burnIn,
        relaxation,
        measurements,
        budget
            .plus(ErrorSource.ROUNDING, pilot.rounding(fit))
            .plus(
                ErrorSource.UNVISITED,
                pilot.hasSeenCone ? pilot.unexplored * pilot.burnIn : Double.POSITIVE_INFINITY),
        lingers(pilot),
        pilot.particleSteps,
        List.of(new Note(Note.Stage.ATTEMPTS, text)));
  }
}
