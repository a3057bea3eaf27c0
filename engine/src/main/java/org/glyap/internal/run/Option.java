package org.glyap.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.base.Note;

/** An option that only some methods use. The user is told of any that was set and not used. */
public enum Option {
  METHOD("Options.method"),
  PARTICLES("Options.particles"),
  STEPS("Options.steps"),
  BURN_IN("Options.burnIn"),
  REPLICATES("Options.replicates"),
  RESAMPLING("Options.resampling"),
  ESS("Options.ess"),
  THRESHOLDS("Options.thresholds"),
  DEPTH_FIRST("Options.depthFirst"),
  DUALITY("Options.duality"),
  RUNNER("Options.runner");

  private final String javaName;

  Option(String javaName) {
    this.javaName = javaName;
  }

  private boolean isGiven(Job job) {
    Settings settings = job.settings();
    return switch (this) {
      case METHOD -> settings.method() != MethodChoice.AUTO;
      case PARTICLES -> settings.sizes().particles() != Sizes.AUTOMATIC;
      case STEPS -> settings.sizes().steps() != Sizes.AUTOMATIC;
      case BURN_IN -> settings.sizes().burnIn() != Sizes.AUTOMATIC;
      case REPLICATES -> settings.sizes().replicates() != Sizes.AUTOMATIC;
      case RESAMPLING -> settings.sampling().scheme() != null;
      case ESS -> settings.sampling().ess() != null;
      case THRESHOLDS -> !settings.pruning().hasUsualThresholds();
      case DEPTH_FIRST -> settings.pruning().depthFirst();
      case DUALITY -> settings.dual() == DualChoice.ON;
      case RUNNER -> job.workers().remote().isPresent();
    };
  }

  /** A note on each option that was given, and that no part of the call has used. */
  public static List<Note> unused(Job job, String method) {
    List<Note> notes = new ArrayList<>();
    for (Option option : values()) {
      if (option.isGiven(job) && !job.used().contains(option)) {
        notes.add(
            Note.skipped(
                "%s: it was not used, since it has no part in this answer of the %s method"
                    .formatted(option.javaName, method)));
      }
    }
    return notes;
  }
}
