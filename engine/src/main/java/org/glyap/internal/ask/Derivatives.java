package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.exact.replica.ReplicaSlopes;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.local.AdjointEstimator;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/** Finds the derivatives of ℓ(q), or at q = 0 of the largest Lyapunov exponent. */
public final class Derivatives {
  /** One path is followed for this many steps to see whether a parameter moves the state. */
  private static final int FIRST_STEPS = 64;

  /** The tolerance of ℓ(q) itself, which the derivatives by entries need only for its checks. */
  private static final double ROUGH = 1e-2;

  private final Job job;
  private final double q;
  private final boolean elasticity;
  private final RelativeTolerance relative;

  /** An elasticity is the derivative by the logarithm of an entry or of a parameter. */
  public Derivatives(Job job, double q, boolean elasticity, RelativeTolerance relative) {
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException(
          "sensitivities are those of lengths; leave Options.volume out");
    }
    this.job = job;
    this.q = Moments.checkOrder(q);
    this.elasticity = elasticity;
    this.relative = relative;
  }

  /** Finds the value itself, since its checks see what a derivative would miss. */
  private Result centre(Job asked, double tolerance) {
    Result centre = Moments.orLyapunov(q, asked.turn(0.3).withTolerance(tolerance));
    // Only the size of the value matters, so a bounded one will do even if it was stopped.
    return centre.isBounded() ? centre.without(Concern.STOPPED) : centre;
  }

  /** Differentiates by each entry, row after row. The entry changes alike in every matrix. */
  public List<Result> byEntries() {
    List<Result> slopes = entrySlopes();
    Digraph pattern = job.facts().pattern();
    int d = job.model().dimension();
    return Workers.inTurn(
        slopes.size(),
        e ->
            pattern.leads(e % d, e / d)
                ? slopes.get(e)
                : slopes.get(e).detail("structuralZero", 1));
  }

  private List<Result> entrySlopes() {
    MatrixChoice set = Capability.CHOICE.of(job.model()).orElse(null);
    if (set == null || job.settings().complex()) {
      throw new IllegalArgumentException(
          "only a list of real matrices, independent or a Markov chain, has a derivative for each"
              + " entry; give this model parameters");
    }
    long began = System.nanoTime();
    Result centre = centre(job.aside(), job.settings().isAutomatic() ? ROUGH : 0);
    int entries = set.dimension() * set.dimension();
    if (q < 0 && !Trait.NON_NEGATIVE.isIn(set)) {
      String reason = "below q = 0 the entries must not be negative";
      return Collections.nCopies(entries, undefined(centre.without(Concern.STOPPED), reason));
    }
    if (!centre.isBounded()) {
      return Collections.nCopies(entries, undefined(centre, "the value itself is not bounded"));
    }
    Markov chain = Capability.CHAIN.of(set).orElse(null);
    if (chain != null && chain.graph().components().size() > 1) {
      return Collections.nCopies(
          entries, undefined(centre, "some states of the chain do not lead to all the others"));
    }
    Optional<List<Result>> exact = exactly();
    if (exact.isPresent()) {
      List<Note> route =
          explanation(centre, "the replica matrix's eigenvectors gave every derivative");
      return exact.get().stream().map(slope -> slope.after(route).timedFrom(began)).toList();
    }
    Facts facts = job.facts();
    boolean doubtful =
        q != 0 && ((facts.components().size() > 1 && q < 0) || job.nearBlocks().areFarApart());
    List<Result> slopes;
    try {
      slopes =
          AdjointEstimator.derivatives(
              job, q, elasticity, new Tolerance(job.settings().tolerance(), relative.share()));
    } catch (Stopped e) {
      Result unknown = Result.unknown(AdjointEstimator.method(job, q).label());
      slopes = Collections.nCopies(entries, unknown.stoppedBy(job.clock()));
    }
    String route =
        "vectors under the matrices, beside vectors under their transposes, gave every derivative";
    List<Note> explanation = explanation(centre, route);
    List<Result> results = new ArrayList<>();
    for (Result slope : slopes) {
      if (doubtful) {
        String warning =
            "a nearly separate block may carry this moment; make the entries of interest"
                + " parameters";
        slope = slope.open(ErrorSource.UNDRAWN).warn(Concern.RARE_MATRIX, warning);
      }
      results.add(slope.warn(centre.cautions()).after(explanation).timedFrom(began));
    }
    return results;
  }

  /** Returns the replica method's derivatives; none if it cannot be used or runs out of time. */
  private Optional<List<Result>> exactly() {
    boolean named = job.settings().method() == MethodChoice.REPLICA;
    try {
      Optional<List<Result>> slopes =
          named || job.settings().isAutomatic()
              ? ReplicaSlopes.of(job.turn(0.5), q, elasticity)
              : Optional.empty();
      if (named && slopes.isPresent()) {
        job.uses(Option.METHOD);
      }
      return slopes;
    } catch (Stopped e) {
      return Optional.empty();
    }
  }

  /** Returns the notes on the value itself, followed by how the derivative was found. */
  private static List<Note> explanation(Result centre, String route) {
    return centre
        .note(Note.Stage.ATTEMPTS, "the value itself is " + centre)
        .note(Note.Stage.ATTEMPTS, route)
        .notes();
  }

  /** Returns an unknown derivative. It warns that none was found, unless the value was stopped. */
  private static Result undefined(Result centre, String reason) {
    Result none = Result.unknown(centre.method()).warn(centre.cautions()).note(centre.notes());
    return centre.isStopped()
        ? none
        : none.warn(Concern.NO_DERIVATIVE, "no derivative was found: " + reason);
  }

  /**
   * Differentiates by each parameter, in order.
   *
   * @param family gives the job with one parameter changed
   */
  public List<Result> byParameters(
      Map<String, Double> parameters, BiFunction<String, Double, Job> family) {
    Result centre = centre(job, 0);
    List<Map.Entry<String, Double>> all = List.copyOf(parameters.entrySet());
    if (!centre.isBounded()) {
      return Collections.nCopies(all.size(), undefined(centre, "the value itself is not bounded"));
    }
    Rounds.Task task =
        (row, turn) -> {
          long began = System.nanoTime();
          double at = all.get(row).getValue();
          DoubleFunction<Job> moved = value -> family.apply(all.get(row).getKey(), value);
          Result slope =
              elasticity && at == 0
                  ? Result.exactly(centre.method(), 0)
                      .note(explanation(centre, "the parameter is 0, and so is its elasticity"))
                  : byParameter(turn, centre, at, moved);
          return List.of(slope.timedFrom(began));
        };
    return Rounds.firsts(Rounds.inTurn(job, all.size(), task));
  }

  private Result byParameter(Job turn, Result centre, double at, DoubleFunction<Job> family) {
    double scale;
    try {
      scale = ParameterScale.of(turn, at, family);
    } catch (Stopped e) {
      return Result.unknown(centre.method()).stoppedBy(turn.clock());
    }
    return relative.together(turn, run -> List.of(slope(run, centre, at, scale, family))).get(0);
  }

  private Result slope(
      Job run, Result centre, double at, double scale, DoubleFunction<Job> family) {
    CentralDifferences.Found found =
        new CentralDifferences(
                run, at, elasticity ? at : 1, q == 0, family, side -> Moments.orLyapunov(q, side))
            .find(centre, scale);
    String route =
        "central differences at steps of "
            + Numbers.rough(found.step())
            + " and of twice that were extrapolated";
    Result best =
        found.step() == 0
            ? undefined(centre, found.obstacle())
            : found.slope().note(explanation(centre, route)).detail("difference", found.step());
    if (found.stopped()) {
      best = best.without(Concern.NO_DERIVATIVE).stoppedBy(run.clock());
    }
    return found.step() > 0 && movesChaos(family.apply(at + found.step()).model())
        ? best.open(ErrorSource.DIFFERENCE)
            .warn(
                Concern.NO_DERIVATIVE,
                "this parameter moves a state that no noise enters, so the exponent may have no"
                    + " derivative; the value is its slope over a short range")
        : best;
  }

  /**
   * Whether the parameter moves a state that no noise enters. The exponent of such a chaotic state
   * can jump within any range of the parameter.
   */
  private boolean movesChaos(Model nearby) {
    double dt = ParameterScale.timeStep(job);
    State state = Capability.STATE.of(ParameterScale.inSteps(job, dt)).orElse(null);
    if (state == null || state.findings().stuck().isEmpty()) {
      return false;
    }
    State other = Capability.STATE.of(ParameterScale.inSteps(job.with(nearby), dt)).orElse(null);
    return other == null || !Arrays.equals(afterFirstSteps(other), afterFirstSteps(state));
  }

  private static double[] afterFirstSteps(State state) {
    return state.dynamics().path(0, Clock.UNLIMITED).advance(FIRST_STEPS).state();
  }
}
