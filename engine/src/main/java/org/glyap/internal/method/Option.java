package org.glyap.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.glyap.internal.text.Note;

/**
 * An option that only some methods have a use for. Each says so, and the user hears of the rest.
 */
public enum Option {
  METHOD("Options.method", settings -> settings.method() != MethodChoice.AUTO),
  PARTICLES("Options.particles", settings -> settings.sizes().particles() != Sizes.AUTOMATIC),
  STEPS("Options.steps", settings -> settings.sizes().steps() != Sizes.AUTOMATIC),
  BURN_IN("Options.burnIn", settings -> settings.sizes().burnIn() != Sizes.AUTOMATIC),
  REPLICATES("Options.replicates", settings -> settings.sizes().replicates() != Sizes.AUTOMATIC),
  RESAMPLING("Options.resampling", settings -> settings.sampling().scheme() != null),
  ESS("Options.ess", settings -> settings.sampling().ess() != null),
  THRESHOLDS("Options.thresholds", settings -> !settings.pruning().hasUsualThresholds()),
  DEPTH_FIRST("Options.depthFirst", settings -> settings.pruning().depthFirst()),
  DUALITY("Options.duality", settings -> settings.dual() == DualChoice.ON),
  RUNNER("Options.runner", settings -> false);

  private final String javaName;
  private final Predicate<Settings> given;

  Option(String javaName, Predicate<Settings> given) {
    this.javaName = javaName;
    this.given = given;
  }

  /** A note on each option that was given, and that no part of the call has used. */
  public static List<Note> unused(Job job, String method) {
    List<Note> notes = new ArrayList<>();
    for (Option option : values()) {
      boolean given =
          option == RUNNER ? job.workers().remote().isPresent() : option.given.test(job.settings());
      if (given && !job.used().contains(option)) {
        notes.add(
            Note.skipped(
                option.javaName
                    + ": it was not used, since it has no part in this answer of the "
                    + method
                    + " method"));
      }
    }
    return notes;
  }
}
