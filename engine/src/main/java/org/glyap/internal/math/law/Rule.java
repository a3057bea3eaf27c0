package org.glyap.internal.math.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.math.linear.Dense;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.HermiteRuleFactory;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.analysis.integration.gauss.RuleFactory;

/** A quadrature rule, whose weights sum to 1. */
public record Rule(double[] nodes, double[] weights) {
  /** The most nodes of a Gauss rule; larger rules are made another way. */
  static final int GAUSS = 24;

  // GaussIntegratorFactory is avoided: it spends half a second on constants of 40 digits.
  private static final RuleFactory LEGENDRE = new LegendreRuleFactory();
  private static final RuleFactory HERMITE = new HermiteRuleFactory();

  /** The rule with these nodes, and weights in proportion to the masses. */
  public static Rule normalised(double[] nodes, double[] masses) {
    return new Rule(nodes, Dense.times(1 / Arrays.stream(masses).sum(), masses));
  }

  /** Gauss–Legendre on [0, 1], on several panels if n is large. */
  public static Rule legendre(int n) {
    int panels = (n + GAUSS - 1) / GAUSS;
    int each = (n + panels - 1) / panels;
    GaussIntegrator gauss = new GaussIntegrator(LEGENDRE.getRule(each));
    double[] nodes = new double[panels * each];
    double[] masses = new double[nodes.length];
    Arrays.setAll(nodes, i -> (i / each + (1 + gauss.getPoint(i % each)) / 2) / panels);
    Arrays.setAll(masses, i -> gauss.getWeight(i % each));
    return normalised(nodes, masses);
  }

  /** Returns a rule for N(0, 1): Gauss–Hermite, or trapezoids whose reach grows with n. */
  static Rule normal(int n) {
    double[] nodes = new double[n];
    double[] masses = new double[n];
    if (n <= GAUSS) {
      GaussIntegrator gauss = new GaussIntegrator(HERMITE.getRule(n));
      Arrays.setAll(nodes, i -> Math.sqrt(2) * gauss.getPoint(i));
      Arrays.setAll(masses, gauss::getWeight);
    } else {
      double reach = Math.min(37, 3.4 * StrictMath.pow(n, 0.27));
      Arrays.setAll(nodes, i -> reach * ((2.0 * i + 1) / n - 1));
      Arrays.setAll(masses, i -> StrictMath.exp(-nodes[i] * nodes[i] / 2));
    }
    return normalised(nodes, masses);
  }

  /** The rule for a function of the variable. */
  public Rule map(DoubleUnaryOperator function) {
    return new Rule(Arrays.stream(nodes).map(function).toArray(), weights);
  }

  public int size() {
    return nodes.length;
  }
}
