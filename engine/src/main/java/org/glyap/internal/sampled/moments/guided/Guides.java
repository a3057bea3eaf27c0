package org.glyap.internal.sampled.moments.guided;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.sampled.moments.PopulationSampler;

/**
 * Chooses guides by short pilot runs, and keeps them and their lattices for the other orders of the
 * same call. A guide depends on the seed and on its group of orders alone. Thread-safe.
 */
public final class Guides {
  private static final int PILOT_PARTICLES = 1 << 11;
  private static final int PILOT_BURN_IN = 12;
  private static final int PILOT_STEPS = 48;
  private static final int LEARNING_ROUNDS = 3;

  /** A pilot measures a variance only roughly, so a change must gain this much. */
  private static final double CLEAR_GAIN = 1.5;

  /** Below this variance of a step, tilting does not pay. */
  private static final double WORTH_TILTING = 0.02;

  static final double[][] NOT_LEARNING = {};

  private final Lattices lattices = new Lattices();
  private final Map<List<Object>, Guide> chosen = new ConcurrentHashMap<>();

  private final long pilotSeed;

  /** For a call with this seed. */
  public Guides(long seed) {
    pilotSeed = SplitMix.child(seed, -2);
  }

  /** The guided sampler for one order. */
  public PopulationSampler sampler(Job job, double q) {
    long[] pilotWork = {0};
    // Orders within about a factor of two, or near zero, share a guide.
    double centre =
        Math.abs(q) < 2 ? Math.signum(q) : Math.signum(q) * Math.scalb(1.4, Math.getExponent(q));
    Function<Clock, Guide> search =
        clock -> {
          Model plain =
              Capability.INTEGRATED
                  .of(job.model())
                  .map(form -> form.apply(centre))
                  .orElse(job.model());
          return choose(job.with(clock), plain, centre, pilotWork);
        };
    Guide guide =
        chosen.computeIfAbsent(List.of(job.model(), centre), key -> job.clock().analyse(search));
    return new GuidedSampler(
        job.model(), job.settings(), q, guide, lattices, pilotWork[0], Arithmetic.DOUBLE);
  }

  /** A guide for a finite product at an order other than 0. It leaves every length as it is. */
  public Guide forFiniteProduct(Job job, double q) {
    // A finite product is also sampled at tiny orders, so these groups have no floor.
    double centre =
        Math.signum(q) * Elementary.exp2(Math.rint(2 * Elementary.log2(Math.abs(q))) / 2);
    Function<Clock, Guide> search =
        clock -> choose(job.with(clock), job.model(), centre, new long[1]);
    List<Object> key = List.of("finite", job.model(), centre);
    return chosen.computeIfAbsent(key, any -> job.clock().analyse(search)).with(job.model());
  }

  private Guide choose(Job job, Model plain, double q, long[] work) {
    Sizes sizes = job.settings().sizes();
    boolean orderable =
        plain.rows() == plain.dimension()
            && plain.dimension() >= 2
            && plain.dimension() <= 3
            && job.settings().sampling().schemeOr(Scheme.SYSTEMATIC) == Scheme.SYSTEMATIC;
    // Without a burn-in the value would depend on the norm; rounding in it would leave a subspace.
    Model twisted =
        sizes.burnIn() == 0 || job.isConfined() ? plain : Twisted.of(plain).orElse(plain);
    Guide best = new Guide(twisted, orderable, null, List.of(), true);
    int particles = Integer.highestOneBit((int) Math.min(PILOT_PARTICLES, 1e5 / plain.cost() + 1));
    boolean shortRun =
        sizes.particles() > 0
            && sizes.steps() > 0
            && (double) sizes.particles() * sizes.steps() < 16.0 * particles * PILOT_STEPS;
    // The draws of a flow's step reach its weights only in later steps, so no tilt could pay.
    boolean flow =
        Capability.STATE.of(plain).filter(state -> state.written().continuous()).isPresent();
    if (shortRun || flow || particles < 256) {
      return best;
    }
    Trials trials = new Trials(job, q, particles, work, this);
    double score = trials.score(best);
    List<UnaryOperator<Guide>> changes = new ArrayList<>();
    if (twisted != plain) {
      changes.add(guide -> guide.with(plain));
    }
    if (plain.draws() <= Tilt.MOST_DRAWS
        && !isAction(plain)
        && score > WORTH_TILTING * best.cost()) {
      changes.add(trials::learnTilt);
    }
    List<? extends Model> factors =
        Capability.INDEPENDENT.of(plain).map(MatrixModel::factors).orElse(List.of());
    if (orderable && factors.size() > 1) {
      // One factor has few variables and a mild peak, which a lattice resolves far sooner.
      changes.add(guide -> new Guide(plain, true, null, factors, true));
    }
    for (UnaryOperator<Guide> change : changes) {
      Guide other = change.apply(best);
      double otherScore = trials.score(other);
      if (CLEAR_GAIN * otherScore < score) {
        best = other;
        score = otherScore;
      }
    }
    return job.clock().mustStop() ? best.cutShort() : best;
  }

  /** An action's one draw only seeds a stream, so there is nothing in it to tilt. */
  private static boolean isAction(Model model) {
    return Capability.CODE.isIn(model) && !Capability.INDEPENDENT.isIn(model);
  }

  /** Short runs on streams of their own. */
  private record Trials(Job job, double q, int particles, long[] work, Guides guides) {

    private Series run(Guide guide, int steps, double[][] masses) {
      long seed = SplitMix.child(guides.pilotSeed, work[0]);
      MomentPopulation population =
          guide.population(
              guides.lattices, job.settings(), Arithmetic.DOUBLE, q, particles, seed, masses);
      Series growth = new Series(256);
      for (int step = 0; step < PILOT_BURN_IN + steps && !job.clock().mustStop(); step++) {
        double log = population.step();
        work[0] += particles;
        if (Double.isInfinite(log)) {
          return new Series(2);
        }
        if (step >= PILOT_BURN_IN) {
          growth.add(log);
        }
      }
      return growth;
    }

    /** The time to a given error, up to a factor. */
    double score(Guide guide) {
      Series growth = run(guide, PILOT_STEPS, NOT_LEARNING);
      return growth.length() < PILOT_STEPS
          ? Double.POSITIVE_INFINITY
          : BatchMeans.of(List.of(growth), 3).variance() * particles * guide.cost();
    }

    Guide learnTilt(Guide guide) {
      Tilt tilt = Tilt.flat(guide.model().draws());
      for (int round = 0; round < LEARNING_ROUNDS && !job.clock().mustStop(); round++) {
        double[][] masses = tilt.emptyMasses();
        run(guide.with(tilt), 4, masses);
        tilt = tilt.learn(masses);
      }
      return guide.with(tilt);
    }
  }
}
