package org.glyap.internal.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.adjoint.AdjointRun;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.State;
import org.glyap.internal.model.Trait;

/** What moves ℓ(q), or at q = 0 the largest Lyapunov exponent. */
public final class Derivatives {
  /** The first difference, as a share of the parameter, where the values are sampled. */
  private static final double COARSE = 0.25;

  private static final double FINEST = 1e-3;
  private static final int MOST_HALVINGS = 6;

  private final Job job;
  private final double q;
  private final boolean elasticity;
  private final Relative relative;

  /** An elasticity is the derivative by the logarithm. */
  public Derivatives(Job job, double q, boolean elasticity, Relative relative) {
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException("sensitivities are those of lengths; leave --volume out");
    }
    this.job = job;
    this.q = Moments.checkOrder(q);
    this.elasticity = elasticity;
    this.relative = relative;
  }

  private Result value(Job own, double tolerance) {
    Job asked = own.with(own.settings().withTolerance(tolerance));
    return q == 0 ? Slopes.exponents(asked, 1).get(0) : new Moments(asked).at(q, asked);
  }

  /** By each entry of a finite set, changed alike in every matrix; row after row. */
  public List<Result> byEntries() {
    FiniteSet set = Capability.FINITE_SET.of(job.model()).orElse(null);
    if (set == null || job.settings().complex()) {
      throw new IllegalArgumentException(
          "only a finite set of real, independent matrices has a derivative for each entry; give"
              + " this model [parameters]");
    }
    long began = System.nanoTime();
    // The value's own checks find what a population would miss.
    Result centre = value(job.part(0.3, 0.3), 0);
    boolean unbounded = q < 0 && !set.traits().contains(Trait.NON_NEGATIVE);
    if (unbounded || !Double.isFinite(centre.value() + centre.halfWidth())) {
      return Collections.nCopies(
          set.dimension() * set.dimension(),
          undefined(
              centre,
              unbounded
                  ? "below q = 0 the entries must not be negative"
                  : "the value itself is not bounded"));
    }

    boolean doubtful =
        q != 0
            && (job.facts().features(q).forSampling() != set
                || job.facts().components().size() > 1 && q < 0
                || !job.facts().weakBlocks().isEmpty());
    return new AdjointRun(job, set, q, elasticity)
            .derivatives((own, run) -> relative.wantsMore(own, job.settings().tolerance(), run))
            .stream()
            .map(
                own ->
                    doubtful
                        ? own.widened(Double.POSITIVE_INFINITY)
                            .warn(
                                "rare-matrix",
                                "rare matrices or a nearly separate block may carry this moment;"
                                    + " make the entries of interest [parameters]")
                        : own)
            .map(own -> own.warn(centre.cautions()).timedFrom(began))
            .toList();
  }

  private static Result undefined(Result centre, String reason) {
    return Result.unknown(centre.method())
        .warn(centre.cautions())
        .warn("no-derivative", "no derivative was found: " + reason);
  }

  /**
   * By each parameter, in order.
   *
   * @param family gives the job with one parameter changed
   */
  public List<Result> byParameters(
      Map<String, Double> parameters, BiFunction<String, Double, Job> family) {
    Result centre = value(job.part(0.1, 0.1), 0);
    List<Result> results = new ArrayList<>();
    parameters.forEach(
        (name, at) -> {
          long began = System.nanoTime();
          double share = 1.0 / (parameters.size() - results.size());
          Job own = job.part(share, share);
          Result result =
              !Double.isFinite(centre.value() + centre.halfWidth())
                  ? undefined(centre, "the value itself is not bounded")
                  : elasticity && at == 0
                      ? Result.around(centre.method(), 0, 0)
                      : relative
                          .together(
                              own,
                              one ->
                                  List.of(
                                      halving(one, centre, at, moved -> family.apply(name, moved))))
                          .get(0);
          results.add(unlessRough(result, at, moved -> family.apply(name, moved)).timedFrom(began));
        });
    return results;
  }

  /**
   * With no noise to smooth it, a chaotic map's exponent can jump within any range of its
   * parameters.
   */
  private Result unlessRough(Result slope, double at, DoubleFunction<Job> family) {
    Double step = slope.details().get("difference");
    State state = Capability.STATE.of(job.model()).orElse(null);
    return step != null
            && state != null
            && !state.stuck().isEmpty()
            && Capability.STATE
                .of(family.apply(at + step).model())
                .filter(other -> other.fingerprint().equals(state.fingerprint()))
                .isEmpty()
        ? slope
            .widened(Double.POSITIVE_INFINITY)
            .warn(
                "no-derivative",
                "this parameter moves a state that no noise enters, so the exponent may have no"
                    + " derivative; the value is its slope over a short range")
        : slope;
  }

  /** Shortens the differences while that narrows the interval, or the model refuses them. */
  private Result halving(Job own, Result centre, double at, DoubleFunction<Job> family) {
    double share =
        centre.isSampled()
            ? COARSE
            : Math.max(FINEST, Math.min(COARSE, 2 * StrictMath.cbrt(centre.halfWidth())));
    double step = share * (at == 0 ? 1 : Math.abs(at));
    Result best = undefined(centre, "the values nearby are not bounded");
    for (int halvings = 0;
        halvings <= MOST_HALVINGS && (halvings == 0 || !own.monitor().mustStop());
        halvings++, step /= 2) {
      Result fine;
      Result coarse;
      try {
        coarse = difference(own.part(0.4, 0.4), at, 2 * step, family);
        fine = difference(own.part(0.7, 0.7), at, step, family);
      } catch (IllegalArgumentException e) {
        best =
            best.isUnknown()
                ? undefined(centre, "the model refuses values nearby: " + e.getMessage())
                : best;
        continue;
      }
      if (fine.isUnknown() || coarse.isUnknown()) {
        continue;
      }
      // The error is c·h² and smaller terms; the whole correction stays in the interval for those.
      double correction = (fine.value() - coarse.value()) / 3;
      double noise = sum(fine, 4 * fine.halfWidth(), coarse.halfWidth()) / 3;
      Result result =
          fine.withInterval(fine.value() + correction, noise + Math.abs(correction))
              .warn(coarse.cautions())
              .withWork(fine.particleSteps() + coarse.particleSteps())
              .detail("difference", step);
      best = result.halfWidth() < best.halfWidth() ? result : best;
      double tolerance = own.settings().tolerance();
      if (Math.abs(correction) < 1.5 * noise || best.halfWidth() <= tolerance) {
        break;
      }
    }
    return best;
  }

  /** Sampling errors add in squares, and bounds as they are. */
  private static double sum(Result kind, double first, double second) {
    return kind.isSampled() && kind.rounding() == 0 ? Math.hypot(first, second) : first + second;
  }

  private Result difference(Job own, double at, double step, DoubleFunction<Job> family) {
    double factor = (elasticity ? at : 1) / (2 * step);
    double tolerance = 0.25 * own.settings().tolerance() / Math.abs(factor);
    List<Job> sides = List.of(family.apply(at - step), family.apply(at + step));
    List<Result> ends =
        Workers.inTurn(
            2,
            i -> {
              Job side = sides.get(i).with(own.part(1.0 / (2 - i), 1.0 / (2 - i)).monitor());
              long seed =
                  SplitMix.child(
                      side.settings().seed(), Double.doubleToLongBits(i == 0 ? -step : step));
              return value(side.with(side.settings().withSeed(seed)), tolerance);
            });
    Result above = ends.get(1);
    double slope = factor * (above.value() - ends.get(0).value());
    double error = Math.abs(factor) * sum(above, above.halfWidth(), ends.get(0).halfWidth());
    return !Double.isFinite(slope + error)
        ? Result.unknown(above.method())
        : Result.around(above.method(), slope, error)
            .warn(above.cautions())
            .warn(ends.get(0).cautions())
            .withRounding(Math.abs(factor) * (above.rounding() + ends.get(0).rounding()))
            .withWork(above.particleSteps() + ends.get(0).particleSteps());
  }
}
