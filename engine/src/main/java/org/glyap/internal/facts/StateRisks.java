package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.continuous.ExcursionProbe;
import org.jspecify.annotations.Nullable;

/**
 * What a state could hide from a sample of one moment.
 *
 * @param doubt why the moment may be infinite
 * @param steps models of independent matrices that stand for one step, in each regime and at the
 *     extremes of a season
 * @param order the order at which those models have the weights of this moment
 */
public record StateRisks(@Nullable String doubt, List<Model> steps, double order) {
  /** No more settings of the regimes and the season are tried than this. */
  private static final int MOST_SETTINGS = 64;

  private static final String NEAR_ZERO =
      "a stretch can come too close to zero, over the range of the state";
  private static final Fact<StateRisks> RISKS = new Fact<>();
  private static final Fact<StateSample> SAMPLE = new Fact<>();

  /** Finds the risks of a model with a state, at an order that is not zero. */
  public static StateRisks of(State state, Season season, double q, Facts facts) {
    double order =
        (state.written().continuous() ? Math.abs(q) * Math.min(2, state.written().matrix().d()) : q)
            * state.volume();
    Function<Clock, StateRisks> proofs =
        clock -> {
          StateSample sample =
              facts.once(SAMPLE, () -> new StateSample(state.dynamics(), season, clock));
          List<Model> steps = new ArrayList<>();
          for (Map<Integer, Double> setting : settings(state.dynamics(), season, sample)) {
            OneStep step = new OneStep(state, setting, sample, q, clock);
            Optional<String> doubt = step.doubt(order, clock);
            if (doubt.isPresent()) {
              return new StateRisks(doubt.get(), List.of(), order);
            }
            steps.add(step.usual.model());
          }
          return new StateRisks(null, steps, order);
        };
    String name = "the proofs over the range of the state";
    return facts.once(
        RISKS, q, () -> facts.search(name, proofs, new StateRisks(null, List.of(), order)));
  }

  /** Lists combinations of values for the season's inputs and for the variables with few values. */
  private static List<Map<Integer, Double>> settings(
      Dynamics dynamics, Season season, StateSample sample) {
    List<Map<Integer, Double>> settings = new ArrayList<>();
    for (double[] extreme : season.extremes()) {
      Map<Integer, Double> setting = new HashMap<>();
      for (int i = 0; i < extreme.length; i++) {
        setting.put(dynamics.variables().get(season.variables()[i]).input(), extreme[i]);
      }
      settings.add(setting);
    }
    for (int k = 0; k < dynamics.size(); k++) {
      int input = dynamics.variables().get(k).input();
      List<Double> levels = sample.levels(k);
      if (!settings.get(0).containsKey(input)
          && !levels.isEmpty()
          && settings.size() * levels.size() <= MOST_SETTINGS) {
        List<Map<Integer, Double>> earlier = List.copyOf(settings);
        settings.clear();
        for (double level : levels) {
          for (Map<Integer, Double> partial : earlier) {
            Map<Integer, Double> setting = new HashMap<>(partial);
            setting.put(input, level);
            settings.add(setting);
          }
        }
      }
    }
    return settings;
  }

  /** One step of the model, with independent surrogates in place of the state. */
  private static final class OneStep {
    private final StateFormulas written;
    private final StateSurrogates surrogates;
    private final int[] watched;
    private final Formulas usual;
    private final Formulas held;
    private final Supplier<ExcursionProbe> probe;

    OneStep(State state, Map<Integer, Double> setting, StateSample sample, double q, Clock clock) {
      written = state.written().copy();
      Graph graph = written.graph();
      Map<Integer, Integer> fixed = new HashMap<>();
      setting.forEach((input, value) -> fixed.put(input, graph.constant(value)));
      int size = state.dynamics().size();
      IntToDoubleFunction deviation =
          k ->
              graph.isConstant(written.variables().get(k).change())
                  ? Double.POSITIVE_INFINITY
                  : sample.deviation(k);
      probe =
          () ->
              new ExcursionProbe(
                  state.written(),
                  Math.signum(q),
                  Dense.tabulate(size, sample::mean),
                  Dense.tabulate(size, deviation),
                  clock);
      int d = written.matrix().d();
      int[] entries = graph.substitute(written.matrix().entries(), fixed);
      int[] weights = entries;
      if (written.continuous()) {
        watched = growthRates(graph, entries, d, Math.signum(q));
        double dt = state.dynamics().timeStep();
        IntUnaryOperator perStep =
            rate -> graph.is(rate, 0) ? rate : graph.apply(Operator.EXP, graph.times(dt, rate));
        weights = Arrays.stream(watched).map(perStep).toArray();
      } else {
        watched =
            q < 0 && d == 1
                ? new int[] {graph.apply(Operator.DIVIDE, graph.constant(1), entries[0])}
                : entries;
      }
      surrogates = new StateSurrogates(written, state.dynamics(), fixed, sample, clock);
      usual = surrogates.formulas(d, graph.substitute(weights, surrogates.usual));
      held = surrogates.formulas(d, graph.substitute(weights, surrogates.held));
    }

    /** A drift changes a length no faster than its symmetric part allows. */
    private static int[] growthRates(Graph graph, int[] drift, int d, double sign) {
      int[] rates = new int[d * d];
      for (int e = 0; e < d * d; e++) {
        if (e / d == e % d) {
          rates[e] = graph.times(sign, drift[e]);
        } else if (e / d < e % d) {
          int sum = graph.sum(drift[e], drift[e % d * d + e / d]);
          rates[e] = graph.times(0.5, graph.apply(Operator.ABS, sum));
        } else {
          rates[e] = graph.constant(0);
        }
      }
      return rates;
    }

    Optional<String> doubt(double order, Clock clock) {
      Optional<String> unsafe =
          new StateGrowth(written, surrogates, watched, order, probe).unsafe();
      if (unsafe.isPresent()) {
        return unsafe.map(
            name ->
                "the matrix is unbounded in "
                    + Spelling.quote(name)
                    + ", whose tail could not be shown to be light enough");
      }
      if (new LeadingTerms(usual, clock).diverges(order)) {
        return Optional.of(
            order > 0 ? "one step has no such moment, over the range of the state" : NEAR_ZERO);
      }
      String streak =
          order < 0
              ? NEAR_ZERO
              : "a streak of extreme draws carries the state to where a weight gains more than the"
                  + " streak's chance loses";
      if (new LeadingTerms(held, clock).diverges(order)) {
        return Optional.of(streak);
      }
      return VariableGroups.of(held, order).stream()
          .map(group -> WeightProxy.of(held, group, order).scalar())
          .filter(weight -> new ValidatedQuadrature(weight, 1, 0, clock).escapes())
          .findFirst()
          .map(any -> streak);
    }
  }
}
