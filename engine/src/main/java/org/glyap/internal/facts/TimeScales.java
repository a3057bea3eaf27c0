package org.glyap.internal.facts;

import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.jspecify.annotations.Nullable;

/**
 * The times over which a model's state changes, which may be far longer than any run.
 *
 * @param settling the steps that the state needs to settle, if its paths never meet; otherwise 0
 * @param wandering a variable that was never seen to settle
 */
public record TimeScales(Season season, long settling, @Nullable String wandering) {
  private static final TimeScales NONE = new TimeScales(Season.NONE, 0, null);
  private static final Fact<TimeScales> TIME_SCALES = new Fact<>();

  /**
   * Finds the time scales of a model. Every run needs them, so they may take all the time there is.
   *
   * @throws Stopped if the clock runs out first
   */
  public static TimeScales of(Model model, Facts facts, Clock clock) {
    State state = Capability.STATE.of(model).orElse(null);
    return state == null
        ? NONE
        : facts
            .of(Capability.SOURCE.of(model).orElse(model))
            .once(TIME_SCALES, () -> find(state, clock));
  }

  private static TimeScales find(State state, Clock clock) {
    State.Findings findings = state.findings();
    Season season = SeasonSearch.of(state, clock);
    boolean chaotic = !findings.chaotic().isEmpty();
    // Paths that keep a random start for ever are meant to differ, and the exponent is their mean.
    boolean roams =
        findings.settling() > 0 && findings.trapped().isEmpty() && !findings.keepsItsStart();
    Equilibration roaming = roams ? Equilibration.of(state, season, clock) : Equilibration.AT_ONCE;
    long settling = Math.max(findings.settling(), roaming.steps());
    // From another phase of its forcing, a chaotic state could fall onto another attractor.
    return chaotic
        ? new TimeScales(
            season.fromStart(),
            Math.max(settling, season.lead() < Long.MAX_VALUE ? season.lead() : 0),
            roaming.restless())
        : new TimeScales(season, settling, roaming.restless());
  }
}
