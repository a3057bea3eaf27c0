package org.glyap.internal.ask;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.ask.reduce.HorizonSteps;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.sampled.finite.Bridge;
import org.glyap.internal.sampled.finite.Chances;
import org.glyap.internal.sampled.finite.FiniteProduct;
import org.glyap.internal.sampled.finite.OnePath;

/** Finds the law of a finite product's growth, and the chance that it has crossed a level. */
public final class FiniteChances {
  /** A length within this share of a level has reached it, so that rounding decides no tie. */
  private static final double TIE = 1e-11;

  /** If the user gives no rates, the grid has about this many, at a round spacing. */
  private static final int GRID = 40;

  /**
   * The share that stays when log lengths lie on a grid. With spacing a, the correction is a/4
   * wherever the level lies, and the error is at most a/2.
   */
  private static final double REMAINDER_ON_GRID = 2;

  /** Chances whose logarithms need more correction than this are too far apart to extrapolate. */
  private static final double LARGEST_CORRECTION = 1;

  private final Horizon product;

  public FiniteChances(Horizon product) {
    this.product = product;
    product.requireSampler();
  }

  /**
   * Returns the chance that the growth rate is at most each h, or with {@code upper} at least h.
   * Each result has its h as a detail.
   *
   * @param given the rates h; empty for a grid that reaches far into both tails
   */
  public List<Result> distribution(double horizon, double[] given, boolean upper) {
    long began = System.nanoTime();
    product.checked(horizon);
    Arrays.stream(given).forEach(h -> Require.finite("h", h));
    Optional<OnePath> path = OnePath.of(product.job(), product.length());
    if (path.isPresent()) {
      Result rate =
          orUnknown(1, () -> List.of(path.get().until(horizon).growth().times(1 / horizon))).get(0);
      boolean known = Double.isFinite(rate.value()) && !rate.isStopped();
      return Arrays.stream(
              given.length > 0 ? given : known ? grid(rate.low(), rate.high()) : new double[1])
          .mapToObj(
              h ->
                  finish(rate.isStopped() ? rate : OnePath.chance(rate, h, upper), false)
                      .detail("h", h)
                      .timedFrom(began))
          .toList();
    }
    Law law = new Law(horizon, given, upper);
    Supplier<List<Result>> question =
        () ->
            HorizonSteps.ask(
                product.job(),
                product.tolerance(),
                new HorizonSteps.Span(horizon),
                1,
                convergence(false),
                law::smallerSides);
    List<Result> smaller = orUnknown(Math.max(1, given.length), question);
    return Workers.inTurn(
        law.rates.length == 0 ? 1 : law.rates.length,
        row -> {
          Result side = smaller.get(Math.min(row, smaller.size() - 1));
          double h = law.rates.length == 0 ? 0 : law.rates[row];
          return finish(side, law.isBelow(h) == upper && side.isSampled())
              .detail("h", h)
              .timedFrom(began);
        });
  }

  /**
   * Holds the rates of a distribution, and which tail is sampled at each. The first run fixes both.
   */
  private final class Law {
    private final double horizon;
    private final boolean upper;
    private double[] rates;
    private double centre = Double.NaN;

    Law(double horizon, double[] rates, boolean upper) {
      this.horizon = horizon;
      this.rates = rates;
      this.upper = upper;
    }

    boolean isBelow(double h) {
      return h < centre;
    }

    List<Result> smallerSides(Job job, double stepsPerUnit, Tolerance tolerance) {
      long steps = Math.round(horizon * stepsPerUnit);
      Chances chances = chances(new FiniteProduct(job, product.length()), steps, false, tolerance);
      double bit = Elementary.LN2 / horizon;
      centre = Double.isNaN(centre) ? chances.centre() * bit : centre;
      rates =
          rates.length > 0 ? rates : grid(chances.reach(true) * bit, chances.reach(false) * bit);
      Result[] results = new Result[rates.length];
      for (boolean below : new boolean[] {true, false}) {
        List<Integer> rows =
            IntStream.range(0, rates.length)
                .boxed()
                .filter(row -> isBelow(rates[row]) == below)
                .sorted(Comparator.comparingDouble(row -> Math.abs(rates[row] - centre)))
                .toList();
        double[] levels =
            rows.stream()
                .mapToDouble(row -> rates[row] / bit)
                .map(level -> level + (upper ? -TIE : TIE) * (1 + Math.abs(level)))
                .toArray();
        double share = below ? (double) rows.size() / rates.length : 1;
        List<Result> found = rows.isEmpty() ? List.of() : chances.tails(levels, below, share);
        IntStream.range(0, rows.size()).forEach(i -> results[rows.get(i)] = found.get(i));
      }
      return List.of(results);
    }
  }

  /** Returns multiples of 1, 2 or 5 times a power of ten, between two rates. */
  static double[] grid(double low, double high) {
    double least = Math.max(high - low, 1e-6 * (1 + Math.abs(high))) / GRID / 1.5;
    int power = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
            .filter(round -> round.doubleValue() >= least)
            .findFirst()
            .orElseThrow();
    return LongStream.rangeClosed(
            Math.round(low / step.doubleValue()), Math.round(high / step.doubleValue()))
        .mapToDouble(multiple -> step.multiply(BigDecimal.valueOf(multiple)).doubleValue())
        .toArray();
  }

  /** Returns the chance that the length has reached a level times the start's, by each horizon. */
  public List<Result> passage(double[] horizons, double level) {
    long began = System.nanoTime();
    if (Require.positive("the level", level) == 1) {
      throw new IllegalArgumentException(
          "the level is a multiple of the start's length, so it must be below or above 1");
    }
    double[] ascending =
        Arrays.stream(horizons).map(product::checked).distinct().sorted().toArray();
    if (ascending.length == 0) {
      return List.of();
    }
    Optional<OnePath> path = OnePath.of(product.job(), product.length());
    Map<Double, Result> found = new HashMap<>();
    // One path is followed forwards. Sampled paths serve the longest horizon, and any that fit its
    // steps.
    for (int i = 0; i < ascending.length && path.isPresent(); i++) {
      double horizon = ascending[i];
      Supplier<List<Result>> question =
          () ->
              List.of(
                  OnePath.chance(
                      path.get().until(horizon).extreme(level > 1),
                      StrictMath.log(level),
                      level > 1));
      found.put(horizon, orUnknown(1, question).get(0));
    }
    while (found.size() < ascending.length) {
      double[] left =
          Arrays.stream(ascending).filter(horizon -> !found.containsKey(horizon)).toArray();
      found.putAll(passageByLongest(left, level));
    }
    return Arrays.stream(horizons)
        .mapToObj(
            horizon -> finish(Objects.requireNonNull(found.get(horizon)), false).timedFrom(began))
        .toList();
  }

  /**
   * Samples the last of some horizons, and each earlier one on which a step of that run can end.
   */
  private Map<Double, Result> passageByLongest(double[] ascending, double level) {
    Optional<Equation> equation = Capability.CONTINUOUS_TIME.of(product.job().model());
    HorizonSteps.Span span = new HorizonSteps.Span(ascending[ascending.length - 1]);
    DoubleArrayList served = new DoubleArrayList();
    for (int i = ascending.length - 1; i >= 0; i--) {
      Optional<HorizonSteps.Span> wider =
          equation.isPresent()
              ? span.with(ascending[i]).filter(times -> keepsStep(equation.get(), times))
              : Optional.of(span);
      if (wider.isPresent()) {
        span = wider.get();
        served.add(ascending[i]);
      }
    }
    HorizonSteps.Stepped question =
        (job, stepsPerUnit, tolerance) -> {
          long[] times =
              served
                  .doubleStream()
                  .mapToLong(horizon -> Math.round(horizon * stepsPerUnit))
                  .toArray();
          FiniteProduct steps = new FiniteProduct(job, product.length());
          FiniteProduct whole =
              equation
                  .map(
                      given ->
                          steps.bridged(
                              new Bridge.Roughness(given.vectorNoise(), 1 / stepsPerUnit)))
                  .orElse(steps);
          return chances(whole, times[0], true, tolerance)
              .passage(Elementary.log2(level) * (1 - TIE), times);
        };
    Job turn = product.job().turn((double) served.size() / ascending.length);
    HorizonSteps.Span times = span;
    List<Result> found =
        orUnknown(
            served.size(),
            () ->
                HorizonSteps.ask(turn, product.tolerance(), times, 1, convergence(true), question));
    return IntStream.range(0, served.size())
        .boxed()
        .collect(Collectors.toMap(served::getDouble, found::get));
  }

  /** Whether a span leaves alone a time step that the user has fixed. */
  private static boolean keepsStep(Equation equation, HorizonSteps.Span span) {
    return equation.fixedStep() == 0
        || Math.ceil(span.longest() / equation.fixedStep()) % span.parts() == 0;
  }

  /** The paths at a tilt are those of a moment, so what the audit doubts of that holds for them. */
  private static Chances chances(
      FiniteProduct finite, long steps, boolean everyStep, Tolerance tolerance) {
    Job job = finite.job();
    Pipeline pipeline = new Pipeline(job.settings().seed());
    // A chance is finite whatever its start and its length leave out.
    Job generic = job.with(job.settings().forOtherSpace());
    Chances.Audit audit =
        (tilt, draws, favoured) ->
            pipeline.missedShare(
                generic,
                new Target.FiniteMoment(tilt, (double) steps, VectorLength.EUCLIDEAN),
                draws,
                favoured);
    return new Chances(finite, steps, everyStep, tolerance, audit);
  }

  private HorizonSteps.Convergence convergence(boolean passage) {
    Equation equation = Capability.CONTINUOUS_TIME.of(product.job().model()).orElse(null);
    if (equation == null || equation.hasGridOfLengths()) {
      return new HorizonSteps.Convergence(
          Equation::paths, 1, REMAINDER_ON_GRID, FiniteChances::limit);
    }
    // What a path does between two steps is known only to first order.
    return passage
        ? new HorizonSteps.Convergence(Equation::paths, 1, 1, FiniteChances::limit)
        : new HorizonSteps.Convergence(
            Equation::paths, 2, HorizonSteps.REMAINDER, FiniteChances::limit);
  }

  private List<Result> orUnknown(int rows, Supplier<List<Result>> question) {
    try {
      return question.get();
    } catch (Stopped e) {
      return Collections.nCopies(rows, Chances.unknown(product.job()));
    }
  }

  /** Extrapolates in the logarithm, since two chances far in a tail may differ greatly. */
  static Result limit(Result fine, Result coarse, double gain, double remainder) {
    Result both =
        fine.warn(coarse.cautions()).withWork(fine.particleSteps() + coarse.particleSteps());
    if (fine.low() > 0
        && coarse.low() <= 0
        && coarse.logHigh() < fine.logValue() - LARGEST_CORRECTION) {
      // The longer step misses the event altogether, so a still shorter one must confirm it.
      Result plain = fine.withWork(both.particleSteps()).inPlainUnits();
      return plain.within(ErrorSource.TIME_STEP, plain.value(), 0, Math.max(1, plain.high()));
    }
    if (!(fine.low() > 0 && coarse.low() > 0)) {
      Result plain = both.inPlainUnits();
      double high = Math.max(plain.high(), coarse.inPlainUnits().high());
      return plain.within(ErrorSource.BOUNDS, plain.value(), 0, high * (1 + 1 / gain));
    }
    double correction = (fine.logValue() - coarse.logValue()) / gain;
    if (Math.abs(correction) > LARGEST_CORRECTION) {
      Result plain = both.inPlainUnits();
      double high = Math.min(1, StrictMath.exp(fine.logHigh() + Math.abs(correction)));
      return plain.within(
          ErrorSource.TIME_STEP,
          plain.value(),
          plain.low() * StrictMath.exp(-Math.abs(correction)),
          Math.max(high, plain.high()));
    }
    double value = fine.value() * StrictMath.exp(correction);
    double doubt = remainder * Math.abs(correction);
    ErrorBudget ofFine = fine.budget().times((1 + 1 / gain) * value / fine.value());
    ErrorBudget runs =
        ofFine.plusIndependent(coarse.budget().times(-value / coarse.value() / gain));
    double below = -value * StrictMath.expm1(-doubt);
    double above = value * StrictMath.expm1(doubt);
    return both.with(value, runs.plus(ErrorSource.TIME_STEP, below, above));
  }

  /** Clips a chance to [0, 1], takes its complement if asked, and adds the logarithms of both. */
  private static Result finish(Result sampled, boolean opposite) {
    double one = StrictMath.exp(-sampled.logUnit());
    Result side = sampled.clipped(0, one);
    Result plain = side.inPlainUnits();
    double ln10 = StrictMath.log(10);
    double logOfSide = side.logValue() / ln10;
    double other = StrictMath.log1p(-plain.value()) / ln10 + 0.0;
    Result result = side;
    if (opposite) {
      ErrorBudget budget = plain.budget().times(-1).plus(ErrorSource.ROUNDING, Math.ulp(1.0));
      result =
          plain
              .with(1 - plain.value(), budget)
              .clipped(0, 1)
              .without(Concern.NEVER_SEEN)
              .without(Concern.FEW_SAMPLES)
              .without(Concern.RARE_MATRIX);
    }
    return result
        .detail("log10", opposite ? other : logOfSide)
        .detail("log10Low", (result.logUnit() + StrictMath.log(result.low())) / ln10)
        .detail("log10High", result.logHigh() / ln10)
        .detail("log10Opposite", opposite ? logOfSide : other);
  }
}
