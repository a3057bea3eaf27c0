package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Program;
import org.glyap.internal.math.formula.Translator;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.FlatDensity;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.mover.EntryMover;
import org.glyap.internal.rmc.Draws;

/** Formulas as vector loops, from the draws of a tile to the lanes of each result. Immutable. */
final class CompiledFormulas {
  private final Law[] laws;
  private final int[] carried;
  private final boolean[] paired;
  private final Program program;

  /** Each result's value if it never changes, and otherwise NaN. */
  final double[] constants;

  /**
   * Translates the entries.
   *
   * @param carried for each input, the row of a particle that holds it; −1 for one that is drawn
   * @param fused as for {@link Translator#translate}
   */
  CompiledFormulas(Formulas formulas, FormulaTraits facts, int[] carried, boolean fused) {
    this.carried = carried;
    laws = facts.laws().toArray(new Law[0]);
    paired = new boolean[laws.length];
    List<Translator.Term> inputs = new ArrayList<>();
    for (int i = 0; i < laws.length; i++) {
      Law law = laws[i];
      inputs.add(
          law instanceof FlatDensity
              ? new Translator.Term(i, law.high() - law.low(), law.low())
              : Translator.Term.of(i));
      paired[i] = i > 0 && !paired[i - 1] && laws[i - 1] instanceof Angle && law instanceof Angle;
    }
    Graph graph = formulas.graph();
    program = Translator.translate(graph, facts.ranges(), inputs, formulas.entries(), fused);
    constants =
        Arrays.stream(formulas.entries())
            .mapToDouble(node -> graph.isConstant(node) ? graph.node(node).value() : Double.NaN)
            .toArray();
  }

  /** The number of loops. */
  int length() {
    return program.length();
  }

  /** Holds the rows that one thread needs to run the loops. */
  final class Registers {
    private final Row[] registers;
    private final Row scratch;

    Registers(Tile tile) {
      registers = tile.rows(program.registers());
      scratch = tile.row();
    }

    /** Draws the inputs, or reads them from the particles' rows, and runs the loops. */
    void evaluate(Kernel kernel, Draws draws, Row[] rows, int n) {
      for (int i = 0, draw = 0; i < laws.length; i++) {
        if (carried[i] >= 0) {
          rows[carried[i]].copyTo(registers[i], n);
          continue;
        }
        if (paired[i]) {
          draws.secondAngle(kernel, draw++, registers[i - 1], registers[i], n);
        } else {
          draws.uniform(kernel, draw++, registers[i], n);
        }
        if (!(laws[i] instanceof FlatDensity)) {
          laws[i].transform(kernel, registers[i], scratch, n);
        }
      }
      program.run(kernel, registers, n);
    }

    /** The lanes of a result that is not constant. */
    Row result(int index) {
      return registers[program.output(index)];
    }
  }

  /** Multiplies by the matrix of the results. */
  final class Multiplier extends EntryMover {
    private final Registers registers;

    Multiplier(int d, Tile tile) {
      super(d, constants, tile);
      registers = new Registers(tile);
    }

    @Override
    protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
      registers.evaluate(kernel, draws, rows, n);
    }

    @Override
    protected Row entry(Kernel kernel, int index, Row spare, int n) {
      return registers.result(index);
    }
  }
}
