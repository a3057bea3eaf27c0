package org.glyap.internal.model.recipe;

import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Draft;

/** One variable of a state, as the user wrote it. */
sealed interface DeclaredVariable {
  /** Adds the variable to a draft. The message of any refusal begins with its name. */
  void carry(String name, Definitions names, Draft draft, Calculus calculus);

  /** Whether the variable changes in continuous time. */
  default boolean isContinuous() {
    return true;
  }

  /** A variable of a map. */
  record Stepping(String start, String next) implements DeclaredVariable {
    @Override
    public void carry(String name, Definitions names, Draft draft, Calculus calculus) {
      draft.carry(
          name,
          names.node(name),
          read(name, "start", start, names),
          read(name, "next", next, names));
    }

    @Override
    public boolean isContinuous() {
      return false;
    }
  }

  /** A variable of a flow: dx = rate·dt + noise·dW. */
  record Flowing(String start, String rate, String noise) implements DeclaredVariable {
    @Override
    public void carry(String name, Definitions names, Draft draft, Calculus calculus) {
      Graph graph = draft.graph;
      int declaredNode = names.node(name);
      int drift = read(name, "rate", rate, names);
      int kick = read(name, "noise", noise, names);
      if (calculus == Calculus.ITO) {
        int slope = Derivative.of(graph, new int[] {kick}, declaredNode)[0];
        drift = graph.difference(drift, graph.times(0.5, graph.product(kick, slope)));
      }
      draft.carry(name, declaredNode, read(name, "start", start, names), drift, kick);
    }
  }

  /** {@code ou(sd, tau)}: an Ornstein–Uhlenbeck process, begun in its stationary law. */
  record Process(String law) implements DeclaredVariable {
    @Override
    public void carry(String name, Definitions names, Draft draft, Calculus calculus) {
      Graph graph = draft.graph;
      double[] arguments = Definitions.at(Spelling.quote(name), () -> arguments(names));
      double deviation = arguments[0];
      double time = arguments[1];
      int declaredNode = names.node(name);
      draft.carry(
          name,
          declaredNode,
          graph.times(deviation, draft.variable(Normal.STANDARD)),
          graph.times(-1 / time, declaredNode),
          graph.constant(deviation * Math.sqrt(2 / time)));
    }

    private double[] arguments(Definitions names) {
      Graph graph = names.graph();
      Parser.Call call = Parser.call(law, graph, names::node);
      if (!call.name().equals("ou")
          || call.arguments().size() != 2
          || !call.arguments().stream().allMatch(graph::isConstant)) {
        throw new IllegalArgumentException(
            Spelling.quote(law) + " should have the form ou(sd, tau), with two constants");
      }
      return new double[] {
        Require.nonNegative("ou's sd", graph.node(call.arguments().get(0)).value()),
        Require.positive("ou's tau", graph.node(call.arguments().get(1)).value())
      };
    }
  }

  private static int read(String name, String key, String formula, Definitions names) {
    return Definitions.at(Spelling.quote(name) + ": '" + key + "'", () -> names.real(formula));
  }
}
