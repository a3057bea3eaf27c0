package org.glyap.internal.model.wire;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * The transfer matrix of Tᴴψₙ₋₁ + (H + Vₙ)ψₙ + Tψₙ₊₁ = Eψₙ, which takes (ψₙ₋₁, ψₙ) to (ψₙ, ψₙ₊₁).
 * Each site draws its own entry of the diagonal Vₙ. A step costs what the entries of its stencil
 * cost.
 */
public final class Wire implements MatrixModel {
  /** Up to this dimension a wire is written as formulas, of which far more can be proved. */
  private static final int LARGEST_WRITTEN = 8;

  /** A larger matrix cannot be held in one array. */
  private static final int LARGEST_DENSE = 16_384;

  final Stencil stencil;
  final int sites;
  private final MatrixModel onsite;
  private final Set<Trait> traits = EnumSet.of(Trait.UNIT_DETERMINANT);

  private Wire(Stencil stencil, int sites, MatrixModel onsite, boolean hermitian) {
    this.stencil = stencil;
    this.sites = sites;
    this.onsite = onsite;
    Stream.of(Trait.BOUNDED, Trait.AFFINE).filter(onsite.traits()::contains).forEach(traits::add);
    if (hermitian) {
      traits.add(Trait.SYMPLECTIC);
    }
    if (stencil.size() > sites) {
      traits.add(Trait.COMPLEX);
    }
  }

  /**
   * The model of a wire.
   *
   * @param onsite a site's energy: a 1×1 matrix, or a complex number as a 2×2 one
   * @param complex whether the matrices hold complex numbers
   */
  public static MatrixModel of(
      Hopping slice, Hopping coupling, Formulas onsite, double energy, boolean complex) {
    int parts = complex ? 2 : 1;
    Formulas trimmedOnsite = onsite.trimmed();
    Stencil stencil = Stencil.of(slice, coupling, energy, parts, trimmedOnsite.d());
    int sites = slice.size / parts;
    return 2 * slice.size <= LARGEST_WRITTEN
        ? written(stencil, sites, trimmedOnsite).model()
        : new Wire(
            stencil, sites, trimmedOnsite.model(), trimmedOnsite.d() == 1 && slice.isSymmetric());
  }

  /** Anderson's model, with site energies uniform within ±disorder/2. */
  public static MatrixModel anderson(double side, int dimensions, double disorder, double energy) {
    int length = (int) Require.whole("parameter L", side, 1, dimensions == 1 ? 40_000 : 200);
    Graph graph = new Graph();
    int potential = graph.times(Require.between("parameter W", disorder, 0, 1e100), graph.input(0));
    Hopping slice = Hopping.periodic(length, dimensions);
    return of(
        slice,
        Hopping.identity(slice.size),
        new Formulas(1, graph, new int[] {potential}, List.of(new Uniform(-0.5, 0.5))),
        Require.between("parameter E", energy, -1e100, 1e100),
        false);
  }

  private static Formulas written(Stencil stencil, int sites, Formulas onsite) {
    Graph graph = new Graph();
    int size = stencil.size();
    int[] potentials = new int[sites * onsite.d()];
    for (int site = 0; site < sites; site++) {
      int first = site * onsite.laws().size();
      IntUnaryOperator shifted =
          number -> {
            Graph.Node node = onsite.graph().node(number);
            return node.operator() == Operator.INPUT
                ? graph.input(first + node.left())
                : Graph.KEEP;
          };
      int[] nodes = onsite.graph().copy(onsite.entries(), graph, shifted);
      for (int part = 0; part < onsite.d(); part++) {
        potentials[site * onsite.d() + part] = nodes[part * onsite.d()];
      }
    }
    int[] entries = new int[4 * size * size];
    Arrays.setAll(entries, e -> graph.constant(e % (2 * size) == size + e / (2 * size) ? 1 : 0));
    for (int entry = 0; entry < stencil.constants().length; entry++) {
      entries[stencil.place(entry)] = graph.constant(stencil.constants()[entry]);
    }
    for (Stencil.Term term : stencil.terms()) {
      int place = stencil.place(term.entry());
      entries[place] =
          graph.sum(entries[place], graph.times(term.gain(), potentials[term.potential()]));
    }
    return new Formulas(2 * size, graph, entries, repeated(onsite.laws(), sites));
  }

  private static List<Law> repeated(List<Law> laws, int times) {
    return Collections.nCopies(times, laws).stream().flatMap(List::stream).toList();
  }

  /** The law of one site's energy. */
  public MatrixModel onsite() {
    return onsite;
  }

  @Override
  public int dimension() {
    return 2 * stencil.size();
  }

  @Override
  public List<Law> laws() {
    return repeated(onsite.laws(), sites);
  }

  @Override
  public int draws() {
    return sites * onsite.draws();
  }

  @Override
  public DoubleStream chances() {
    return onsite.chances();
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super.capabilities().and(Capability.SITE, onsite);
  }

  @Override
  public Set<Trait> traits() {
    return Collections.unmodifiableSet(traits);
  }

  @Override
  public double cost() {
    return 4 + sites * (onsite.cost() - 4) + dimension() + 0.25 * stencil.positions().length;
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    int d = dimension();
    if (d > LARGEST_DENSE) {
      throw new Inapplicable(
          "this wire is too wide for its whole matrix to be written; use the method auto");
    }
    int parts = onsite.dimension();
    int each = onsite.laws().size();
    double[] energy = new double[parts * parts];
    double[] potentials = new double[sites * parts];
    for (int site = 0; site < sites; site++) {
      onsite.matrix(Arrays.copyOfRange(parameters, site * each, (site + 1) * each), energy);
      for (int part = 0; part < parts; part++) {
        potentials[site * parts + part] = energy[part * parts];
      }
    }
    Arrays.fill(out, 0, d * d, 0);
    IntStream.range(0, d / 2).forEach(row -> out[row * d + d / 2 + row] = 1);
    for (int entry = 0; entry < stencil.constants().length; entry++) {
      out[stencil.place(entry)] = stencil.constants()[entry];
    }
    stencil
        .terms()
        .forEach(
            term -> out[stencil.place(term.entry())] += term.gain() * potentials[term.potential()]);
  }

  @Override
  public Mover mover(Tile tile) {
    return new WireMover(this, tile);
  }

  @Override
  public MatrixSource source() {
    return new WireSource(this);
  }

  /** Writes the parts of a site's energy in each lane: the image of the number 1. */
  static void drawEnergies(Kernel kernel, Mover onsite, Draws draws, Row[] parts, int n) {
    for (int part = 0; part < parts.length; part++) {
      parts[part].fill(0, n, 1 - part);
    }
    onsite.move(kernel, draws, parts, n);
  }
}
