package org.glyap.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * The monomials in a chart's axes that matter most, from the constant on. Those of odd degree are
 * also multiplied by the first coordinate, so that all have the same value at x and −x. A basis
 * begins with the terms of every smaller one. Immutable.
 */
final class Basis implements Serializable {
  static final Basis CONSTANT = of(new double[] {1}, 1);

  /** Monomials of a higher degree are too nearly dependent for doubles. */
  private static final int HIGHEST_DEGREE = 24;

  /** A term that is smaller than this on the particles is lost in rounding. */
  private static final double LEAST_SIZE = 1e-17;

  /** A wider axis counts as this wide, so that each degree matters less than the last. */
  private static final double WIDEST = 0.5;

  /** A first coordinate whose root mean square is below this is far from constant. */
  private static final double ROUND = 0.9;

  /** A monomial: an earlier one, times an axis that is no earlier than that one's last. */
  private record Term(int parent, int axis, int degree, double size) implements Serializable {}

  private final List<Term> terms;

  /** The terms but the constant, in depth-first order: each comes before its multiples. */
  private final int[] walk;

  private Basis(List<Term> terms) {
    this.terms = List.copyOf(terms);
    List<IntArrayList> children = Stream.generate(IntArrayList::new).limit(terms.size()).toList();
    for (int term = 1; term < terms.size(); term++) {
      children.get(terms.get(term).parent).add(term);
    }
    IntArrayList order = new IntArrayList();
    for (IntArrayList stack = new IntArrayList(children.get(0)); !stack.isEmpty(); ) {
      order.add(stack.popInt());
      stack.addAll(children.get(order.topInt()));
    }
    walk = order.toIntArray();
  }

  /** Returns the largest terms, up to a number, given each coordinate's root mean square. */
  static Basis of(double[] spreads, int most) {
    // Each axis is as wide as any later one, so that the terms are found in order of size.
    double[] widths = new double[spreads.length + 1];
    for (int axis = spreads.length - 1; axis > 0; axis--) {
      widths[axis] = Math.min(WIDEST, Math.max(spreads[axis], widths[axis + 1]));
    }
    List<Term> terms = new ArrayList<>(List.of(new Term(0, 1, 0, 1)));
    Queue<Term> next = new PriorityQueue<>(Comparator.comparingDouble(term -> -term.size));
    // Where the first coordinate varies too, it makes an odd term as small as one of the next
    // degree.
    double odd = spreads[0] < ROUND ? WIDEST : 1;
    next.add(new Term(0, 1, 1, widths[1] * odd));
    while (terms.size() < most && next.element().size > LEAST_SIZE) {
      Term term = next.remove();
      terms.add(term);
      double siblingSize = term.size / widths[term.axis] * widths[term.axis + 1];
      next.add(new Term(term.parent, term.axis + 1, term.degree, siblingSize));
      if (term.degree < HIGHEST_DEGREE) {
        double childSize = term.size * widths[term.axis] * (term.degree % 2 == 0 ? odd : 1 / odd);
        next.add(new Term(terms.size() - 1, term.axis, term.degree + 1, childSize));
      }
    }
    return new Basis(terms);
  }

  /** Returns roughly the nanoseconds for each lane to evaluate a polynomial. */
  static double cost(int terms) {
    return 1 + 0.3 * terms;
  }

  int size() {
    return terms.size();
  }

  /** Returns a basis two or three times as large, cut where the terms' size falls most. */
  Basis beyond(int fewer) {
    int best = Math.min(size(), 2 * fewer);
    for (int count = best + 1; count <= Math.min(size(), 3 * fewer + 2); count++) {
      best = fall(count) > fall(best) ? count : best;
    }
    return new Basis(terms.subList(0, best));
  }

  /** Returns the constant, and the terms that exceed a size on the particles. */
  Basis above(double size) {
    return new Basis(terms.stream().filter(term -> term.degree == 0 || term.size > size).toList());
  }

  private double fall(int count) {
    return count == size()
        ? Double.POSITIVE_INFINITY
        : terms.get(count - 1).size / terms.get(count).size;
  }

  /** Returns roughly the steepest slope of polynomials whose coefficients follow one another. */
  double steepness(double[] coefficients) {
    double sum = 0;
    for (int e = 0; e < coefficients.length; e++) {
      Term term = terms.get(e % size());
      sum += Math.abs(coefficients[e]) * term.degree * terms.get(term.parent).size;
    }
    return sum;
  }

  /** Evaluates the terms on rows of coordinates. Not thread-safe. */
  final class Evaluator {
    private final Row[] products;
    private final Row[] odd;
    private final boolean linear;

    Evaluator(Chart chart, Tile tile) {
      linear = chart.linear();
      products = tile.rows(terms.stream().mapToInt(Term::degree).max().orElseThrow() + 1);
      odd = tile.rows(linear ? 0 : terms.stream().mapToInt(Term::axis).max().orElseThrow() + 1);
    }

    /** Adds the weight times the polynomial whose coefficients begin at index {@code at}. */
    void addValue(
        Kernel kernel,
        Row[] coordinates,
        Row weight,
        double[] coefficients,
        int at,
        Row sum,
        int n) {
      kernel.combine(coefficients[at], weight, 1, sum, 0, sum, n);
      prepare(kernel, coordinates, n);
      for (int place = 0; place < walk.length; place++) {
        add(kernel, place, coordinates, weight, coefficients[at + walk[place]], sum, n);
      }
    }

    /** Adds the weight times each term to a row of its own, from {@code sums[at]} on. */
    void addTerms(Kernel kernel, Row[] coordinates, Row weight, Row[] sums, int at, int n) {
      kernel.add(weight, sums[at], sums[at], n);
      prepare(kernel, coordinates, n);
      for (int place = 0; place < walk.length; place++) {
        add(kernel, place, coordinates, weight, 1, sums[at + walk[place]], n);
      }
    }

    private void prepare(Kernel kernel, Row[] coordinates, int n) {
      for (int axis = 1; walk.length > 0 && axis < odd.length; axis++) {
        kernel.rescale(coordinates[0], coordinates[axis], odd[axis], 0, n);
      }
    }

    private void add(
        Kernel kernel, int place, Row[] coordinates, Row weight, double factor, Row sum, int n) {
      Term term = terms.get(walk[place]);
      Row parent = term.degree == 1 ? weight : products[term.degree - 1];
      kernel.addProduct(
          factor, parent, (linear || term.degree % 2 == 0 ? coordinates : odd)[term.axis], sum, n);
      if (place + 1 < walk.length && terms.get(walk[place + 1]).degree > term.degree) {
        kernel.rescale(parent, coordinates[term.axis], products[term.degree], 0, n);
      }
    }
  }
}
