package org.glyap.internal.run;

import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Workers;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.NearBlocks;
import org.glyap.internal.facts.TimeScales;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.rmc.Starts;

/**
 * A model with all that a method needs to work on it.
 *
 * @param used the options that some part of the call has had a use for
 */
public record Job(
    Model model, Settings settings, Clock clock, Workers workers, Facts facts, Set<Option> used) {
  /** Makes the job of a whole call. */
  public Job(Model model, Settings settings, Clock clock, Workers workers) {
    this(model, settings, clock, workers, new Facts(model, clock), ConcurrentHashMap.newKeySet());
  }

  /** The components of a vector as the user counts them. */
  public int dimension() {
    return model.dimension() / (settings.complex() ? 2 : 1);
  }

  /**
   * The times over which the model's state changes.
   *
   * @throws Stopped if the clock ends the search for them
   */
  public TimeScales timeScales() {
    return TimeScales.of(model, facts, clock);
  }

  /** The groups of components that a population may lose. */
  public NearBlocks nearBlocks() {
    return new NearBlocks(model, facts);
  }

  /** The unit start vector. */
  public double[] start() {
    return Starts.unit(settings.sampling().start(), model.dimension());
  }

  public Job with(Clock other) {
    return new Job(model, settings, other, workers, facts, used);
  }

  public Job with(Settings other) {
    return new Job(model, other, clock, workers, facts, used);
  }

  public Job with(Model other) {
    Model probed = Driven.probed(other, clock);
    return new Job(probed, settings, clock, workers, facts.of(probed), used);
  }

  /** Returns the job of a subtask that has this share of the remaining work. */
  public Job part(double share) {
    return with(clock.part(share));
  }

  /** Returns the job of a subtask that has this share of the remaining work and time. */
  public Job turn(double share) {
    return with(clock.part(share).turn(share));
  }

  public Job withTolerance(double tolerance) {
    return with(settings.withTolerance(tolerance));
  }

  /** Returns the job of a side question, whose use of an option does not count as a use. */
  public Job aside() {
    return new Job(model, settings, clock, workers, facts, ConcurrentHashMap.newKeySet());
  }

  /** Returns the job of a side question, for which the engine chooses the method and sizes. */
  public Job automatic(double tolerance) {
    return aside().with(settings.automatic(tolerance));
  }

  /** Records that the running method obeys these options. */
  public void uses(Option... options) {
    Collections.addAll(used, options);
  }

  /** The model's matrices, or a refusal for a method that cannot do without them. */
  public MatrixModel matrices(String method) {
    String text =
        "the %s method needs independent matrices, which this model does not have; use the method"
            + " guided or rmc";
    return Capability.INDEPENDENT
        .of(model)
        .orElseThrow(() -> new Inapplicable(text.formatted(method)));
  }

  /** The model's regimes, or a refusal for a method that can follow no other memory. */
  public Regimes regimes(String method) {
    String text =
        "the %s method needs matrices that are independent, or chosen by a Markov chain; use the"
            + " method auto";
    return Regimes.of(model).orElseThrow(() -> new Inapplicable(text.formatted(method)));
  }

  /** Whether the user put the start inside an invariant subspace. */
  public boolean isConfined() {
    return settings.hasStart() && facts.confinement(start()) > 0;
  }

  /** Refuses a start in an invariant subspace, for a method whose rounding would leave it. */
  public void requireGenericStart(String method) {
    if (isConfined()) {
      throw new Inapplicable(
          "the start vector lies in an invariant subspace, which the "
              + method
              + " method cannot keep to; leave Options.start out, or use the method rmc");
    }
  }
}
