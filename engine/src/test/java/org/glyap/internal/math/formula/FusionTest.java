package org.glyap.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FusionTest {
  @ParameterizedTest
  @CsvSource({"2*x*y + 3*z + 1, 1, 28", "x - 2*y + 4*z, 1, 16", "x*y + z + sqrt(x*y + 3), 4, 14"})
  void mergesOnlyWhatHasOneUse(String formula, int loops, double value) {
    Graph graph = new Graph();
    int root = Parser.formula(formula, graph, name -> graph.input(name.charAt(0) - 'x'));
    Program program =
        Translator.translate(
            graph,
            Range.ofNodes(graph, Collections.nCopies(3, Range.ANY)),
            IntStream.range(0, 3).mapToObj(Translator.Term::of).toList(),
            new int[] {root},
            true);
    Row[] registers = Arithmetic.DOUBLE.tile(1).rows(program.registers());
    Row.fill(new double[] {2, 3, 5}, Arrays.copyOf(registers, 3));
    program.run(Kernels.SCALAR, registers, 1);
    assertThat(registers[program.output(0)].get(0)).isEqualTo(value);
    assertThat(program.length()).isBetween(loops, loops + 1);
  }
}
