package org.glyap.internal.math.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A directed graph, such as the places of a matrix's non-zero entries. Immutable. */
public final class Digraph {
  /** Says whether there is an edge. */
  public interface Edges {
    boolean leads(int from, int to);
  }

  private final BitSet[] successors;
  private final BitSet[] predecessors;

  public Digraph(int size, Edges edges) {
    successors = new BitSet[size];
    predecessors = new BitSet[size];
    Arrays.setAll(successors, i -> new BitSet());
    Arrays.setAll(predecessors, i -> new BitSet());
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        if (edges.leads(from, to)) {
          successors[from].set(to);
          predecessors[to].set(from);
        }
      }
    }
  }

  public boolean leads(int from, int to) {
    return successors[from].get(to);
  }

  /** Returns the roots, and all the nodes that they lead to. */
  public BitSet reach(BitSet roots) {
    BitSet seen = new BitSet();
    roots.stream().forEach(root -> visit(root, successors, seen));
    return seen;
  }

  /** The strong components, by Kosaraju's two passes; each lists its nodes in order. */
  public List<int[]> components() {
    BitSet seen = new BitSet();
    IntArrayList order = new IntArrayList();
    for (int root = 0; root < successors.length; root++) {
      order.addAll(visit(root, successors, seen));
    }
    seen.clear();
    List<int[]> components = new ArrayList<>();
    for (int i = order.size() - 1; i >= 0; i--) {
      int[] component = visit(order.getInt(i), predecessors, seen).toIntArray();
      if (component.length > 0) {
        Arrays.sort(component);
        components.add(component);
      }
    }
    return components;
  }

  /** The new nodes that a depth-first search finds, in the order that it leaves them. */
  private static IntArrayList visit(int root, BitSet[] edges, BitSet seen) {
    IntArrayList left = new IntArrayList();
    IntArrayList path = new IntArrayList();
    if (!seen.get(root)) {
      seen.set(root);
      path.push(root);
    }
    while (!path.isEmpty()) {
      BitSet open = (BitSet) edges[path.topInt()].clone();
      open.andNot(seen);
      if (open.isEmpty()) {
        left.add(path.popInt());
      } else {
        seen.set(open.nextSetBit(0));
        path.push(open.nextSetBit(0));
      }
    }
    return left;
  }

  /** Returns the classes that every walk passes in turn. The graph must be strongly connected. */
  public List<int[]> cyclicClasses() {
    int[] levels = new int[successors.length];
    IntArrayList queue = IntArrayList.of(0);
    levels[0] = 1;
    int period = 0;
    for (int i = 0; i < queue.size() && period != 1; i++) {
      int from = queue.getInt(i);
      for (int to : successors[from].stream().toArray()) {
        if (levels[to] == 0) {
          levels[to] = levels[from] + 1;
          queue.add(to);
        }
        period = org.hipparchus.util.ArithmeticUtils.gcd(period, levels[from] + 1 - levels[to]);
      }
    }
    int count = Math.max(1, period);
    return IntStream.range(0, count)
        .mapToObj(c -> IntStream.range(0, levels.length).filter(i -> levels[i] % count == c))
        .map(IntStream::toArray)
        .toList();
  }
}
