package org.glyap.internal.math.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.kernel.CompiledLoop;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * Formulas over a few paths. The values of one kind lie together in a block: an array that holds
 * the lanes of one value after those of another. So a loop can run over a whole block, however few
 * the paths. Immutable.
 */
public final class BlockProgram {
  /** The doubles in the widest SIMD register. */
  public static final int VECTOR = 8;

  private final int lanes;
  private final int[] lengths;
  private final Instruction[] instructions;
  private final Compiler.Piece[] pieces;

  // The block and the offset of each register.
  private final int[] blocks;
  private final int[] offsets;

  /**
   * Compiles some formulas.
   *
   * @param read the input nodes of each block that is read; −1 for a value that no formula uses
   * @param written the nodes of each block that is written; those follow the ones that are read
   */
  public BlockProgram(Graph graph, List<int[]> read, List<int[]> written, int lanes) {
    this.lanes = lanes;
    Graph.Extract used = graph.extract(written.stream().flatMapToInt(Arrays::stream).toArray());
    Listing listing = Translator.toOwnRegisters(used);
    instructions = listing.instructions;
    int scratch = read.size() + written.size();
    blocks = new int[listing.registers];
    offsets = new int[listing.registers];
    lengths = new int[scratch + 1];
    Arrays.fill(blocks, scratch);
    Map<Integer, Integer> inputs = new HashMap<>();
    Arrays.stream(used.inputs()).forEach(input -> inputs.put(graph.input(input), inputs.size()));
    int result = 0;
    for (int block = 0; block < scratch; block++) {
      for (int node : block < read.size() ? read.get(block) : written.get(block - read.size())) {
        place(
            block < read.size() ? inputs.getOrDefault(node, -1) : listing.outputs[result++], block);
      }
    }
    for (int register = 0; register < blocks.length; register++) {
      if (blocks[register] == scratch) {
        place(register, scratch);
      }
    }
    pieces = Compiler.pieces(listing, blocks, offsets);
  }

  /** Gives the next lanes of a block to a register, or for −1 to none. */
  private void place(int register, int block) {
    if (register >= 0) {
      blocks[register] = block;
      offsets[register] = lengths[block];
    }
    lengths[block] += lanes;
  }

  /** New blocks of zeros: those that are read, those that are written, and scratch space. */
  public Row[] blocks() {
    Row[] rows = new Row[lengths.length];
    Arrays.setAll(rows, block -> new Row(new double[lengths[block]]));
    return rows;
  }

  /** The number of instructions. */
  public int length() {
    return instructions.length;
  }

  /** Evaluates the formulas. No block may be both read and written. */
  public void run(Kernel kernel, Row[] rows) {
    for (Compiler.Piece piece : pieces) {
      CompiledLoop loop = piece.loop();
      if (loop != null && loop.repaysCompiling(rows, lanes)) {
        loop.run(lanes % VECTOR == 0 && kernel.usesVectorForm(loop, rows, lanes), rows, lanes);
        continue;
      }
      for (int i = piece.from(); i < piece.to(); i++) {
        interpret(instructions[i], rows);
      }
    }
  }

  private void interpret(Instruction step, Row[] rows) {
    double[] out = rows[blocks[step.out()]].doubles();
    int at = offsets[step.out()];
    double[] x = rows[blocks[step.x()]].doubles();
    double[] y = rows[blocks[step.y()]].doubles();
    double[] z = rows[blocks[step.z()]].doubles();
    for (int lane = 0; lane < lanes; lane++) {
      out[at + lane] =
          step.apply(
              x[offsets[step.x()] + lane],
              y[offsets[step.y()] + lane],
              z[offsets[step.z()] + lane]);
    }
  }
}
