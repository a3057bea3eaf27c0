package org.glyap.cli.question;

import java.util.LinkedHashMap;
import java.util.Map;
import org.glyap.Ensemble;
import org.glyap.cli.output.Digits;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.ModelSource;

/** A model with the user's parameters, some of which may follow the others. */
public final class Subject {
  private final ModelSource source;
  private final Map<String, Double> values;
  private final Map<String, String> followers;
  private final LoadedModel model;

  /**
   * Loads it.
   *
   * @param followers formulas in the model's parameters, which are worked out in their order
   */
  public Subject(ModelSource source, Map<String, Double> values, Map<String, String> followers) {
    this.source = source;
    this.values = values;
    this.followers = followers;
    Map<String, Double> all = new LinkedHashMap<>(values);
    LoadedModel loaded = source.load(all);
    for (Map.Entry<String, String> follower : followers.entrySet()) {
      all.put(
          follower.getKey(),
          evaluate("-p " + follower.getKey(), follower.getValue(), loaded.parameters()));
      loaded = source.load(all);
    }
    model = loaded;
  }

  public LoadedModel model() {
    return model;
  }

  Ensemble ensemble() {
    return model.ensemble();
  }

  /** The parameters that follow none. */
  Map<String, Double> freeParameters() {
    Map<String, Double> free = new LinkedHashMap<>(model.parameters());
    free.keySet().removeAll(followers.keySet());
    return free;
  }

  /** The ensemble with one parameter changed, and those that follow it. */
  Ensemble with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return new Subject(source, changed, followers).ensemble();
  }

  /** The model's name and parameters, for a plot. */
  public String caption() {
    return caption(model.parameters());
  }

  /** The same with only some of the parameters. */
  String caption(Map<String, Double> shown) {
    return model.caption() + (shown.isEmpty() ? "" : ", " + Digits.caption(shown));
  }

  /** The value of an option that is a formula in a model's parameters. */
  public static double evaluate(String option, String formula, Map<String, Double> parameters) {
    Ensemble.Builder names = Ensemble.builder(1);
    parameters.forEach(names::parameter);
    try {
      return names.evaluate(formula);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }
}
