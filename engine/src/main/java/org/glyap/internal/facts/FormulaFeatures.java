package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Note;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.transform.ImportanceSampled;

/**
 * Searches a matrix of formulas for narrow features and rare events. The matrix is a polynomial in
 * functions of a few groups of variables, so each group is searched alone, by taking the {@link
 * ValidatedQuadrature} of its {@link WeightProxy}.
 */
final class FormulaFeatures {
  private static final double WORK_FOR_GROUP = 2e6;
  private static final double WORK_IN_ALL = 1.2e7;

  /** The relative error that is aimed for, indexed by the number of continuous variables. */
  private static final double[] AIMS = {1e-13, 1e-13, 1e-8, 1e-4};

  /** No quadrature rule is trusted unless the cells reach this relative error. */
  private static final double RESOLVED = 1e-5;

  private static final int[] RULE_SIZES = {2, 3, 4, 6, 9, 13, 19, 28, 42, 63, 95};

  private final MatrixModel model;
  private final Formulas formulas;
  private final double q;
  private final Clock clock;
  private final List<ImportanceSampled.CellGroup> forRules = new ArrayList<>();
  private final List<ImportanceSampled.CellGroup> forSampling = new ArrayList<>();
  private final List<Features.Outlier> outliers = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private double ruleError;
  private double excess;
  private boolean escapes;
  private double work;

  /** Prepares the search for the moment of order q, or at q = 0 for the Lyapunov exponents. */
  FormulaFeatures(MatrixModel model, double q, Clock clock) {
    this.model = model;
    formulas = model.formulas().orElseThrow();
    this.q = q;
    this.clock = clock;
  }

  Features find() {
    List<int[]> groups = VariableGroups.of(formulas, q);
    if (groups.isEmpty()) {
      notes.add(
          Note.proved("the entries are polynomials of low degree in variables with light tails"));
    }
    for (int[] group : groups) {
      if (work > WORK_IN_ALL) {
        ruleError = Double.POSITIVE_INFINITY;
        notes.add(
            Note.skipped(
                "the search for rare events and narrow features, in some of the variables: it would"
                    + " take too long"));
        break;
      }
      search(WeightProxy.of(formulas, group, q));
    }
    Optional<Model> ruled =
        ruleError > RESOLVED
            ? Optional.empty()
            : Optional.of(forRules.isEmpty() ? model : new ImportanceSampled(model, forRules, q));
    return new Features(
        ruled,
        ruleError,
        forSampling.isEmpty() ? model : new ImportanceSampled(model, forSampling, q),
        escapes,
        List.copyOf(outliers),
        excess,
        true,
        List.copyOf(notes));
  }

  private void search(WeightProxy proxy) {
    long axes = proxy.scalar().laws().stream().filter(Continuous.class::isInstance).count();
    ValidatedQuadrature mean =
        new ValidatedQuadrature(
            proxy.scalar(), AIMS[(int) Math.min(axes, AIMS.length - 1)], WORK_FOR_GROUP, clock);
    work += mean.work();
    escapes |= mean.escapes() || !mean.value().isFinite();
    double error = mean.error().over(mean.value()).toDouble();
    ruleError += mean.value().isFinite() && error >= 0 ? error : Double.POSITIVE_INFINITY;
    if (mean.cells().isEmpty() || !(mean.value().isFinite() && mean.value().sign() > 0)) {
      withoutCells(proxy, mean);
      return;
    }
    List<Features.Outlier> groupOutliers = new ArrayList<>();
    for (Cell cell : mean.cells()) {
      Features.Outlier outlier =
          new Features.Outlier(
              cell.mass().high().toDouble(), cell.estimate().over(mean.value()).toDouble());
      if (q != 0 && outlier.matters()) {
        groupOutliers.add(outlier);
      }
    }
    outliers.addAll(groupOutliers);
    if (Features.needImportanceSampling(groupOutliers) && error < 1) {
      forSampling.add(strata(proxy, mean));
    }
    if (error <= RESOLVED) {
      boolean adequate = isOwnRuleAdequate(proxy.scalar(), mean);
      if (!adequate) {
        forRules.add(strata(proxy, mean));
      }
      notes.add(
          Note.proved(
              adequate
                  ? "no narrow feature hides between the nodes of the usual quadrature"
                  : "the entries have a narrow feature, a kink or a far tail, which cells"
                      + " resolve"));
    } else {
      Wide most =
          mean.cells().stream()
              .filter(cell -> cell.error().isFinite())
              .filter(cell -> mean.value().times(1e-9).isBelow(cell.error()))
              .map(cell -> cell.error().over(cell.mass().high()).min(cell.values().high()))
              .reduce(Wide.ZERO, Wide::max);
      // A cell that is seldom drawn can hide no more than its error.
      excess = Math.max(excess, Math.min(most.over(mean.value()).toDouble(), 1e6 * error));
      notes.add(Note.probed("cells could not resolve the entries, so no quadrature is trusted"));
    }
  }

  private void withoutCells(WeightProxy proxy, ValidatedQuadrature mean) {
    if (mean.escapes() || !mean.value().isFinite()) {
      return;
    }
    Formulas scalar = proxy.scalar();
    Wide most = scalar.ranges().get(scalar.entries()[0]).high();
    if (most.isFinite()) {
      Wide usual =
          scalar.graph().evaluateWide(scalar.typical(new SplittableRandom(1)))[scalar.entries()[0]];
      excess = Math.max(excess, most.over(usual).toDouble());
      notes.add(Note.proved("the entries are bounded, which bounds what a sample can miss"));
      return;
    }
    if (mean.isRemote() && q != 0) {
      outliers.add(new Features.Outlier(Double.MIN_NORMAL, 1));
    }
    notes.add(
        Note.skipped(
            "the search for narrow features: one function has "
                + scalar.laws().size()
                + " variables, so only its tails were probed"));
  }

  /** Whether the laws' own Gauss rules converge to the mean, and never seem to before they have. */
  private boolean isOwnRuleAdequate(Formulas scalar, ValidatedQuadrature mean) {
    MatrixModel probe = new FunctionModel(1, scalar.laws(), Set.of(), (values, out) -> {});
    double known = 1e-12 + mean.error().over(mean.value()).toDouble();
    DoubleArrayList errors = new DoubleArrayList();
    for (int n : RULE_SIZES) {
      if (Quadrature.size(probe, n) * scalar.graph().size() > WORK_FOR_GROUP / 4) {
        break;
      }
      Wide[] sum = {Wide.ZERO};
      Quadrature.visit(
          scalar.laws(),
          n,
          (values, logWeight) -> {
            Wide value = scalar.graph().evaluateWide(values)[scalar.entries()[0]];
            sum[0] = sum[0].plus(value.times(Wide.exp(logWeight * Elementary.LN2)));
          });
      double error = sum[0].over(mean.value()).toDouble() - 1;
      int count = errors.size();
      double change =
          count < 2
              ? Double.POSITIVE_INFINITY
              : Math.max(
                  Math.abs(error - errors.getDouble(count - 1)),
                  Math.abs(errors.getDouble(count - 1) - errors.getDouble(count - 2)));
      if (!(Math.abs(error) <= 2 * change + known)) {
        return false;
      }
      errors.add(error);
    }
    return errors.size() > 2 && Math.abs(errors.topDouble()) < 1e-7 + known;
  }

  /** Returns strata in which half of the draws follow the law, and half follow the moment. */
  private static ImportanceSampled.CellGroup strata(WeightProxy proxy, ValidatedQuadrature mean) {
    List<Cell> cells =
        mean.cells().stream()
            .filter(
                cell ->
                    cell.mass().high().toDouble() > 1e-16
                        || mean.value().times(1e-16).isBelow(cell.estimate()))
            .toList();
    double mass = cells.stream().mapToDouble(cell -> cell.mass().high().toDouble()).sum();
    double[] chances =
        cells.stream()
            .mapToDouble(
                cell ->
                    cell.mass().high().toDouble() / mass
                        + cell.estimate().over(mean.value()).toDouble())
            .toArray();
    return new ImportanceSampled.CellGroup(
        proxy.variables(),
        cells.stream().map(Cell::low).toArray(double[][]::new),
        cells.stream().map(Cell::high).toArray(double[][]::new),
        Dense.times(1 / Arrays.stream(chances).sum(), chances));
  }
}
