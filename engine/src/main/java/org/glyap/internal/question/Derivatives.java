package org.glyap.internal.question;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.glyap.internal.analysis.Facts;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Richardson;
import org.glyap.internal.method.Rounds;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Tolerance;
import org.glyap.internal.method.adjoint.AdjointEstimator;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Trait;
import org.glyap.internal.text.Concern;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Numbers;

/** What moves ℓ(q), or at q = 0 the largest Lyapunov exponent. */
public final class Derivatives {
  /** The first difference, as a share of the parameter, where the values are sampled. */
  private static final double COARSE = 0.25;

  private static final double FINEST = 1e-3;
  private static final int MOST_HALVINGS = 6;

  /** A step is short enough when its correction is below this many times the rest of the error. */
  private static final double NEGLIGIBLE_CORRECTION = 1.5;

  /** Each value's share of the tolerance. Extrapolation multiplies it by at most 10/3. */
  private static final double VALUE_SHARE = 0.25;

  private final Job job;
  private final double q;
  private final boolean elasticity;
  private final Relative relative;

  /** An elasticity is the derivative by the logarithm. */
  public Derivatives(Job job, double q, boolean elasticity, Relative relative) {
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException(
          "sensitivities are those of lengths; leave Options.volume out");
    }
    this.job = job;
    this.q = Moments.checkOrder(q);
    this.elasticity = elasticity;
    this.relative = relative;
  }

  private Result value(Job asked) {
    return q == 0 ? Slopes.exponents(asked, 1).get(0) : new Moments(asked).at(q, asked);
  }

  /** The value itself, whose checks find what a derivative would miss. */
  private Result centre(Job asked) {
    Result centre = value(asked.turn(0.3).withTolerance(0));
    // Only its size matters, so a rough one will do.
    return centre.isBounded() ? centre.without(Concern.STOPPED) : centre;
  }

  /** By each entry of a finite set, changed alike in every matrix; row after row. */
  public List<Result> byEntries() {
    FiniteSet set = Capability.FINITE_SET.of(job.model()).orElse(null);
    if (set == null || job.settings().complex()) {
      throw new IllegalArgumentException(
          "only a finite set of real, independent matrices has a derivative for each entry; give"
              + " this model parameters");
    }
    long began = System.nanoTime();
    Result centre = centre(job.aside());
    int entries = set.dimension() * set.dimension();
    if (q < 0 && !set.traits().contains(Trait.NON_NEGATIVE)) {
      return Collections.nCopies(
          entries,
          undefined(
              centre.without(Concern.STOPPED), "below q = 0 the entries must not be negative"));
    }
    if (!centre.isBounded()) {
      return Collections.nCopies(entries, undefined(centre, "the value itself is not bounded"));
    }
    Facts facts = job.facts();
    boolean doubtful =
        q != 0
            && (facts.features(q).forSampling() != set
                || (facts.components().size() > 1 && q < 0)
                || !facts.weakBlocks().isEmpty());
    List<Result> slopes;
    try {
      slopes =
          AdjointEstimator.derivatives(
              job, set, q, elasticity, new Tolerance(job.settings().tolerance(), relative.share()));
    } catch (Stopped e) {
      slopes =
          Collections.nCopies(
              entries, Result.unknown(AdjointEstimator.method(q).label()).stoppedBy(job.clock()));
    }
    List<Note> story =
        story(
            centre,
            "vectors under the matrices, beside vectors under their transposes, gave every"
                + " derivative");
    return slopes.stream()
        .map(
            slope ->
                doubtful
                    ? slope
                        .open(ErrorSource.UNDRAWN)
                        .warn(
                            Concern.RARE_MATRIX,
                            "rare matrices or a nearly separate block may carry this moment; make"
                                + " the entries of interest parameters")
                    : slope)
        .map(slope -> slope.warn(centre.cautions()).after(story).timedFrom(began))
        .toList();
  }

  /** How the value came about, and then the derivative. */
  private static List<Note> story(Result centre, String route) {
    return centre
        .note(Note.Stage.ATTEMPTS, "the value itself is " + centre)
        .note(Note.Stage.ATTEMPTS, route)
        .notes();
  }

  /** A value that was cut short does not show that there is no derivative. */
  private static Result undefined(Result centre, String reason) {
    Result none = Result.unknown(centre.method()).warn(centre.cautions()).note(centre.notes());
    return centre.isStopped()
        ? none
        : none.warn(Concern.NO_DERIVATIVE, "no derivative was found: " + reason);
  }

  /**
   * By each parameter, in order.
   *
   * @param family gives the job with one parameter changed
   */
  public List<Result> byParameters(
      Map<String, Double> parameters, BiFunction<String, Double, Job> family) {
    Result centre = centre(job);
    List<Map.Entry<String, Double>> all = List.copyOf(parameters.entrySet());
    if (!centre.isBounded()) {
      return Collections.nCopies(all.size(), undefined(centre, "the value itself is not bounded"));
    }
    return Rounds.firsts(
        Rounds.inTurn(
            job,
            all.size(),
            (row, turn) -> {
              long began = System.nanoTime();
              double at = all.get(row).getValue();
              DoubleFunction<Job> moved = value -> family.apply(all.get(row).getKey(), value);
              Result slope =
                  elasticity && at == 0
                      ? Result.exactly(centre.method(), 0)
                          .note(story(centre, "the parameter is 0, and so is its elasticity"))
                      : relative
                          .together(turn, run -> List.of(halving(run, centre, at, moved)))
                          .get(0);
              return List.of(slope.timedFrom(began));
            }));
  }

  /** Shortens the differences while that narrows the interval, or the model refuses them. */
  private Result halving(Job run, Result centre, double at, DoubleFunction<Job> family) {
    double share =
        centre.isSampled()
            ? COARSE
            : Math.max(FINEST, Math.min(COARSE, 2 * StrictMath.cbrt(centre.halfWidth())));
    double step = share * (at == 0 ? 1 : Math.abs(at));
    Result best = undefined(centre, "the values nearby are not bounded");
    double bestStep = 0;
    boolean stopped = false;
    for (int halvings = 0; halvings <= MOST_HALVINGS && !stopped; halvings++, step /= 2) {
      if (best.isBounded() ? run.clock().turnIsOver() : run.clock().mustStop()) {
        stopped = true;
        break;
      }
      Result slope;
      try {
        slope = extrapolated(run, at, step, family);
      } catch (IllegalArgumentException e) {
        best =
            best.isUnknown()
                ? undefined(centre, "the model refuses values nearby: " + e.getMessage())
                : best;
        continue;
      }
      stopped = slope.isStopped();
      if (slope.halfWidth() < best.halfWidth()) {
        best =
            slope
                .note(
                    story(
                        centre,
                        "central differences at steps of "
                            + Numbers.rough(step)
                            + " and of twice that were extrapolated"))
                .detail("difference", step);
        bestStep = step;
      }
      double correction = slope.budget().size(ErrorSource.DIFFERENCE);
      if (slope.isBounded()
          && (correction < NEGLIGIBLE_CORRECTION * (slope.halfWidth() - correction)
              || best.halfWidth() <= run.settings().tolerance())) {
        break;
      }
    }
    if (stopped) {
      best = best.without(Concern.NO_DERIVATIVE).stoppedBy(run.clock());
    }
    return bestStep > 0 && movesChaos(family, at + bestStep)
        ? best.open(ErrorSource.DIFFERENCE)
            .warn(
                Concern.NO_DERIVATIVE,
                "this parameter moves a state that no noise enters, so the exponent may have no"
                    + " derivative; the value is its slope over a short range")
        : best;
  }

  /**
   * With no noise to smooth it, a chaotic map's exponent can jump within any range of its
   * parameters.
   */
  private boolean movesChaos(DoubleFunction<Job> family, double nearby) {
    return Capability.STATE
        .of(job.model())
        .filter(state -> !state.stuck().isEmpty())
        .filter(
            state ->
                Capability.STATE
                    .of(family.apply(nearby).model())
                    .filter(other -> other.fingerprint().equals(state.fingerprint()))
                    .isEmpty())
        .isPresent();
  }

  /** From the values at ±step and ±2·step. The whole correction stays in the interval. */
  private Result extrapolated(Job run, double at, double step, DoubleFunction<Job> family) {
    double[] offsets = {-2 * step, 2 * step, -step, step};
    List<Job> sides = Arrays.stream(offsets).mapToObj(offset -> family.apply(at + offset)).toList();
    double scale = elasticity ? at : 1;
    List<Result> values =
        Rounds.firsts(
            Rounds.ofParts(
                run.part(0.8),
                offsets.length,
                (part, turn) -> {
                  Settings settings = sides.get(part).settings();
                  double tolerance =
                      VALUE_SHARE
                          * run.settings().tolerance()
                          * Math.abs(2 * offsets[part] / scale);
                  return List.of(
                      value(
                          sides
                              .get(part)
                              .with(turn.clock())
                              .with(
                                  settings
                                      .withSeed(
                                          SplitMix.child(
                                              settings.seed(),
                                              Double.doubleToLongBits(offsets[part])))
                                      .withTolerance(tolerance))));
                }));
    if (!values.stream().allMatch(Result::isBounded)) {
      Result none = Result.unknown(values.get(0).method());
      return values.stream().anyMatch(Result::isStopped) ? none.stoppedBy(run.clock()) : none;
    }
    return Richardson.limit(
        difference(values.get(2), values.get(3), scale / (2 * step)),
        difference(values.get(0), values.get(1), scale / (4 * step)),
        ErrorSource.DIFFERENCE,
        1);
  }

  private static Result difference(Result below, Result above, double factor) {
    return Result.of(
            above.method(),
            factor * (above.value() - below.value()),
            above.budget().times(factor).plusIndependent(below.budget().times(-factor)))
        .warn(above.cautions())
        .warn(below.cautions())
        .withRounding(Math.abs(factor) * (above.rounding() + below.rounding()))
        .withWork(above.particleSteps() + below.particleSteps());
  }
}
