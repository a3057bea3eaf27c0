package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.model.MatrixModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static final String[] FUNCTIONS = {"sin", "cos", "tanh", "abs", "exp"};

  private static Ensemble scalar(String law, String formula) {
    return Ensemble.builder(1).random("x", law).formulas(new String[][] {{formula}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2^2 | -4",
        "2^3^2 | 512",
        "2**-1 | 0.5",
        "1 - 2 - 3 | -4",
        "8/2/2 | 2",
        "max(1, 5, 3) + min(2, 4) | 7",
        "sign(-3)*sqrt(16) | -4",
        "1.5e1 | 15"
      })
  void precedence(String formula, double value) {
    assertThat(Parser.constant(formula)).isEqualTo(value);
  }

  /** The second moments are the textbook ones. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform(1, 3) | 13/3",
        "normal(1, 2) | 5",
        "lognormal(0.1, 0.3) | exp(0.38)",
        "exponential(2) | 0.5",
        "gamma(2.5, 2) | 35",
        "gamma(0.3, 1) | 0.39",
        "beta(2, 3) | 0.2",
        "beta(0.5, 0.5) | 3/8",
        "student(12) | 1.2",
        "bernoulli(0.3) | 0.3",
        "choice(1, 2, 4) | 7"
      })
  void everyLawHasItsMomentInLanesAndByQuadrature(String law, String moment) {
    double truth = Math.log(Parser.constant(moment));
    Examples.assertAgrees(
        Glyap.estimate(scalar(law, "x"), 2, Examples.rmc(2048, 200).build()), truth, 0.03);
    Examples.assertAgrees(
        Glyap.estimate(scalar(law, "x"), 2, Examples.using(Method.REPLICA).build()), truth, 1e-8);
  }

  @Test
  void cauchyDisorderHasLloydsExponent() {
    Ensemble lloyd =
        Ensemble.builder(2)
            .random("V", "cauchy(0, 1)")
            .formulas(new String[][] {{"0.5 - V", "-1"}, {"1", "0"}});
    Examples.assertAgrees(
        Glyap.lyapunov(lloyd, 1, Examples.rmc(256, 1000).build()).get(0), 0.4926757, 0.01);
  }

  private record Term(String text, DoubleUnaryOperator value) {}

  private static Term term(SplittableRandom random, int depth) {
    if (depth == 0) {
      double constant = random.nextInt(1, 30) / 10.0;
      return random.nextBoolean()
          ? new Term("x", x -> x)
          : new Term(String.valueOf(constant), x -> constant);
    }
    Term a = term(random, depth - 1);
    Term b = term(random, random.nextInt(depth));
    DoubleUnaryOperator f = a.value;
    DoubleUnaryOperator g = b.value;
    int choice = random.nextInt(14);
    return switch (choice) {
      case 5 ->
          new Term(
              "(" + a.text + " + " + b.text + ")", x -> f.applyAsDouble(x) + g.applyAsDouble(x));
      case 6 ->
          new Term(
              "(" + a.text + " - " + b.text + ")", x -> f.applyAsDouble(x) - g.applyAsDouble(x));
      case 7 ->
          new Term("(" + a.text + "*" + b.text + ")", x -> f.applyAsDouble(x) * g.applyAsDouble(x));
      case 8 ->
          new Term(
              "(" + a.text + "/(2 + sin(" + b.text + ")))",
              x -> f.applyAsDouble(x) / (2 + Math.sin(g.applyAsDouble(x))));
      case 9 ->
          new Term(
              "max(" + a.text + ", " + b.text + ")",
              x -> Math.max(f.applyAsDouble(x), g.applyAsDouble(x)));
      case 10 ->
          new Term("log(1 + " + a.text + "^2)", x -> Math.log(1 + Math.pow(f.applyAsDouble(x), 2)));
      case 11 ->
          new Term(
              "((2 + cos(" + a.text + "))^tanh(" + b.text + "))",
              x -> Math.pow(2 + Math.cos(f.applyAsDouble(x)), Math.tanh(g.applyAsDouble(x))));
      case 12 ->
          new Term(
              "sqrt(1 + abs(" + a.text + "))", x -> Math.sqrt(1 + Math.abs(f.applyAsDouble(x))));
      case 13 -> new Term("tan(sin(" + a.text + "))", x -> Math.tan(Math.sin(f.applyAsDouble(x))));
      default ->
          new Term(
              FUNCTIONS[choice] + "(-abs(" + a.text + "))",
              x ->
                  List.<DoubleUnaryOperator>of(
                          Math::sin, Math::cos, Math::tanh, Math::abs, Math::exp)
                      .get(choice)
                      .applyAsDouble(-Math.abs(f.applyAsDouble(x))));
    };
  }

  /** One step takes (1, 0, 0) along (1, x, f(x)), so each lane shows its own value. */
  @Tag("vector")
  @Property(seed = "1", tries = 150)
  void theVectorLoopsComputeWhatIsWritten(@ForAll long seed) {
    Term term = term(new SplittableRandom(seed), 4);
    Ensemble ensemble =
        Ensemble.builder(3)
            .random("x", "uniform(-2, 2)")
            .formulas(new String[][] {{"1", "0", "0"}, {"x", "0", "0"}, {term.text, "0", "0"}});
    Population population =
        Population.of(
            ensemble,
            1,
            Options.builder()
                .particles(11)
                .start(1, 0, 0)
                .seed(seed)
                .kernel(KernelMode.SIMD)
                .build());
    population.step();
    for (int i = 0; i < population.size(); i++) {
      double expected =
          term.value.applyAsDouble(population.direction(i, 1) / population.direction(i, 0));
      assertThat(population.direction(i, 2) / population.direction(i, 0))
          .as(term.text)
          .isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
    }
  }

  @Property(seed = "2", tries = 2000)
  void anyTextIsANumberOrIsRefused(
      @ForAll
          @Chars({'1', '0', '.', 'e', '+', '-', '*', '/', '^', '(', ')', ',', ' ', 'p', 'i'})
          @StringLength(max = 12)
          String text) {
    try {
      assertThat(Parser.constant(text)).isFinite();
    } catch (IllegalArgumentException e) {
      assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class).hasMessageContaining("'");
    }
  }

  @Test
  void limitsAreRefused() {
    assertThatThrownBy(() -> Parser.constant("(".repeat(5000) + "1"))
        .hasMessageContaining("nested more than 100");
    assertThatThrownBy(() -> Parser.constant("1+".repeat(60_000) + "1"))
        .hasMessageContaining("limit is 100000");
  }

  @Test
  void determinantOneIsEstablishedAndNotAssumed() {
    Function<String, Ensemble> chain =
        corner ->
            Ensemble.builder(2)
                .random("v", "uniform(-1, 1)")
                .formulas(new String[][] {{"v", "-1"}, {corner, "0"}});
    assertThat(Glyap.estimate(chain.apply("1"), -2, Options.defaults()).value()).isZero();
    Examples.assertAgrees(
        Glyap.estimate(chain.apply("1.001"), -2, Options.defaults()), -Math.log(1.001), 1e-8);
  }

  /** A factor may move into the loop before it only if nothing else reads that loop's result. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3*sin(z) + 4",
        "2*sin(z) + sin(z)^2 + 3",
        "2*(sin(z) + 2 - 2) + (sin(z) + 2)",
        "5*(z*z) + 1",
        "1 + 2*(z*sin(z)) + 1/(1 + z*sin(z))"
      })
  void lanesAgreeWithThePlainValue(String formula) {
    MatrixModel model =
        (MatrixModel)
            Ensemble.builder(1)
                .random("z", "uniform(0, 1)")
                .formulas(new String[][] {{formula}})
                .model();
    Tile tile = Arithmetic.DOUBLE.tile(1);
    Row[] rows = tile.rows(1);
    rows[0].fill(1);
    model.mover(tile).move(Kernels.SCALAR, (kernel, draw, out, n) -> out.fill(0.3), rows, 1);
    double[] plain = new double[1];
    model.matrix(new double[] {0.3}, plain);
    assertThat(rows[0].get(0)).isCloseTo(plain[0], within(1e-13));
  }
}
