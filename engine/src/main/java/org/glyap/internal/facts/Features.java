package org.glyap.internal.facts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Note;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Trait;

/**
 * The narrow features and rare events that a quadrature or a sample could miss at one order, and
 * the forms of the model that let neither miss it.
 *
 * @param forRules the model for deterministic methods; none if no rule can be trusted
 * @param ruleError the share of a moment that a converged rule may still lack
 * @param forSampling the model itself, unless rare draws need to be made common
 * @param escapes whether a step's moment was seen not to converge
 * @param outliers the rare parts of the law that weigh far more than their probability
 * @param excess a bound on a weight over the mean where cells could not resolve it; otherwise 0
 * @param finished false if the clock cut the search short
 */
public record Features(
    Optional<Model> forRules,
    double ruleError,
    Model forSampling,
    boolean escapes,
    List<Outlier> outliers,
    double excess,
    boolean finished,
    List<Note> notes) {
  /** A part of the law, with its share of a step's moment. */
  public record Outlier(double probability, double share) {
    /** Whether it weighs enough to be worth drawing more often. */
    boolean matters() {
      return share > 1e-9 && share > 100 * probability && probability < Discrete.RARE;
    }
  }

  /** By the rule of three, an event that n draws never met has a probability below 3/n, at 95%. */
  public static final double RULE_OF_THREE = 3;

  /** A part that is expected fewer times than this in a whole run may not have been drawn. */
  private static final double SELDOM = 10;

  /** Returns the features of a model that hides nothing from a sample, as far as can be told. */
  static Features plain(Model model, List<Note> notes) {
    Optional<Model> forRules = Optional.of(model).filter(Trait.RESOLVED::isIn);
    return new Features(forRules, 0, model, false, List.of(), 0, true, notes);
  }

  /** Returns the features of a model that there was no time to search. */
  static Features unfinished(Model model) {
    return new Features(
        Optional.empty(), Double.POSITIVE_INFINITY, model, false, List.of(), 0, false, List.of());
  }

  /** Joins the features of each regime. Only a quadrature works on the regimes themselves. */
  static Features ofRegimes(Switching model, Function<Model, Features> search) {
    List<Features> each = model.regimes().stream().map(search).toList();
    List<Model> ruled = each.stream().flatMap(features -> features.forRules.stream()).toList();
    return new Features(
        ruled.size() < each.size()
            ? Optional.empty()
            : Optional.of(new Switching(ruled, model.chain(), model.base())),
        each.stream().mapToDouble(Features::ruleError).max().orElseThrow(),
        model,
        each.stream().anyMatch(Features::escapes),
        List.of(),
        0,
        each.stream().allMatch(Features::finished),
        each.stream().flatMap(features -> features.notes.stream()).distinct().toList());
  }

  /** Carries these features over to a model that draws many values of their law in each step. */
  Features within(Model whole) {
    return new Features(Optional.empty(), 0, whole, escapes, outliers, excess, finished, List.of());
  }

  /** Whether the outliers carry enough of a moment to be worth drawing more often. */
  static boolean needImportanceSampling(List<Outlier> outliers) {
    double noise =
        outliers.stream()
            .mapToDouble(outlier -> outlier.share * outlier.share / outlier.probability)
            .sum();
    double unseen =
        outliers.stream()
            .filter(outlier -> outlier.probability < 1e-6)
            .mapToDouble(Outlier::share)
            .sum();
    return unseen > 1e-5
        || (noise > 1 && outliers.stream().mapToDouble(Outlier::share).sum() > 1e-6);
  }

  /**
   * Returns the share of a step's moment that a number of draws may have missed, including what the
   * quadrature's cells could not resolve.
   *
   * @param favoured whether the draws were those of {@link #forSampling}
   */
  public double missed(double draws, boolean favoured) {
    return (favoured ? 0 : undrawn(draws)) + RULE_OF_THREE * excess / draws;
  }

  /** Returns the share of a step's moment that a number of plain draws is likely to miss. */
  public double undrawn(double draws) {
    double probability = 0;
    double share = 0;
    for (Outlier outlier :
        outliers.stream()
            .sorted(Comparator.comparingDouble(outlier -> outlier.probability / outlier.share))
            .toList()) {
      if ((probability + outlier.probability) * draws < SELDOM) {
        probability += outlier.probability;
        share += outlier.share;
      }
    }
    return share;
  }
}
