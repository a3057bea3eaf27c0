package org.glyap.internal.ask.plan;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.exact.asymptote.Asymptote;
import org.glyap.internal.exact.integral.ScalarIntegral;
import org.glyap.internal.exact.operator.CircleGenerator;
import org.glyap.internal.exact.operator.TransferOperator;
import org.glyap.internal.exact.replica.Replica;
import org.glyap.internal.facts.Features;
import org.glyap.internal.local.LocalEstimator;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.sampled.exponents.ExponentEstimator;
import org.glyap.internal.sampled.moments.PaperSampler;
import org.glyap.internal.sampled.moments.PopulationEstimator;
import org.glyap.internal.sampled.moments.PopulationSampler;
import org.glyap.internal.sampled.moments.guided.Guides;
import org.glyap.internal.sampled.moments.paths.BruteForce;
import org.glyap.internal.sampled.moments.paths.DepthFirst;

/** Lists the methods that can serve a problem, each as an {@link Attempt}. Thread-safe. */
final class Methods {
  /** Nominal nanoseconds that a deterministic method may take when there is no tolerance. */
  private static final double USUAL_WORK = 4e8;

  /** Nominal nanoseconds that the replica method may take for a check. */
  static final double QUICK_WORK = 3e7;

  /**
   * Long regimes slow the local method and not the operator, so on a chain that may take this much
   * first.
   */
  private static final double FIRST_WORK_OF_CHAIN = 1e10;

  /** The half-width that a deterministic method aims for when there is no tolerance. */
  private static final double AIM = 1e-8;

  /** From this order on, the asymptotic formula may be more accurate than a population. */
  private static final double LARGE_ORDER = 16;

  private final Guides guides;
  private final Solver solver;

  /** The results of brute force, whose one set of paths serves every order of a curve. */
  private final Map<List<Object>, List<Result>> sharedPaths = new ConcurrentHashMap<>();

  Methods(long seed, Solver solver) {
    guides = new Guides(seed);
    this.solver = solver;
  }

  /** Returns the method that the user named, to run on the model as it is. */
  Attempt named(Problem problem) {
    Settings settings = problem.settings();
    MethodChoice method = settings.method();
    if (problem.target() instanceof Target.FiniteMoment finite) {
      return FiniteMethods.named(settings, finite);
    }
    if (problem.target() instanceof Target.Fastest) {
      Goal goal =
          problem.effort() == Effort.FULL
              ? Goal.of(settings, Asymptote.USUAL_TOLERANCE)
              : new Goal(10 * Asymptote.USUAL_TOLERANCE, 4 * USUAL_WORK);
      problem.job().uses(Option.STEPS);
      return Attempt.exact(
          MethodChoice.ASYMPTOTIC, job -> Asymptote.of(job, goal, settings.sizes().steps()));
    }
    if (method == MethodChoice.OPERATOR && CircleGenerator.serves(problem.model())) {
      return circle(
          problem.order(), Goal.of(settings, TransferOperator.USUAL_TOLERANCE).tolerance());
    }
    if (!(problem.target() instanceof Target.Moment moment)) {
      return namedForExponents(problem);
    }
    double q = moment.q();
    return switch (method) {
      case AUTO -> fromThePaper(MethodChoice.RMC, q);
      case GUIDED -> sampling(method, q, job -> guides.sampler(job, q));
      case RMC, NAIVE -> fromThePaper(method, q);
      case BRUTE -> Attempt.sampling(method, job -> bruteForce(job, moment));
      case PERM ->
          settings.pruning().depthFirst()
              ? Attempt.sampling(method, job -> DepthFirst.estimate(integrated(job), q))
              : fromThePaper(method, q);
      case LOCAL -> local(q, Attempt.Kind.SAMPLING);
      case OPERATOR -> operator(q, Goal.of(settings, TransferOperator.USUAL_TOLERANCE));
      case REPLICA -> replica(q, Goal.of(settings, Replica.USUAL_TOLERANCE));
      case ASYMPTOTIC ->
          Attempt.exact(method, job -> LargeOrderFormula.at(problem.with(job), solver));
    };
  }

  private Result bruteForce(Job job, Target.Moment moment) {
    List<Double> orders = DoubleArrayList.wrap(moment.curve());
    List<Object> key =
        List.of(job.facts(), orders, job.settings().seed(), job.settings().tolerance());
    return sharedPaths
        .computeIfAbsent(key, any -> BruteForce.estimates(job, moment.curve()))
        .get(orders.indexOf(moment.q()));
  }

  private static Attempt namedForExponents(Problem problem) {
    MethodChoice method = problem.settings().method();
    int count = problem.count();
    if (method == MethodChoice.REPLICA
        || method == MethodChoice.ASYMPTOTIC
        || ((method == MethodChoice.OPERATOR || method == MethodChoice.LOCAL) && count > 1)) {
      throw new Inapplicable(
          "the %s method cannot give %s; use the method auto"
              .formatted(
                  method.label(), count > 1 ? "several Lyapunov exponents" : "a slope at q = 0"));
    }
    if (method == MethodChoice.LOCAL) {
      return local(0, Attempt.Kind.SAMPLING);
    }
    // At q = 0 every weight is 1, so each Monte Carlo method is plain sampling.
    return method == MethodChoice.OPERATOR
        ? operator(0, Goal.of(problem.settings(), AIM))
        : frames(problem);
  }

  /** Returns the methods to try: the deterministic ones from the cheapest, and then sampling. */
  List<Attempt> automatic(Problem problem) {
    if (problem.target() instanceof Target.FiniteMoment finite) {
      return FiniteMethods.automatic(problem, finite);
    }
    Model model = problem.model();
    double q = problem.order();
    boolean full = problem.effort() == Effort.FULL;
    boolean thorough = full || problem.effort() == Effort.UNSAMPLED;
    Goal goal = goal(problem.job(), q == 0 ? -1 : q);
    List<Attempt> attempts = new ArrayList<>();
    boolean scalar = Capability.FORMULAS.isIn(model) && model.dimension() == 1;
    if (q > 0 && q % 1 == 0 && !(scalar && model.laws().size() == 1)) {
      double work = thorough ? Math.max(goal.work(), USUAL_WORK) : QUICK_WORK;
      attempts.add(replica(q, new Goal(Math.min(goal.tolerance(), Replica.USUAL_TOLERANCE), work)));
    }
    if (thorough && problem.count() == 1 && CircleGenerator.serves(model)) {
      attempts.add(circle(q, Math.min(goal.tolerance(), TransferOperator.USUAL_TOLERANCE)));
    }
    if (scalar) {
      Goal tight = new Goal(Math.min(goal.tolerance(), 1e-11), Math.max(goal.work(), USUAL_WORK));
      attempts.add(integral(problem, tight));
    }
    if (!thorough && problem.effort() == Effort.IF_AT_RISK && q != 0) {
      full = problem.facts().features(q).forSampling() != model;
    }
    boolean meshed =
        thorough && model.dimension() <= 3 && Regimes.of(model).isPresent() && problem.count() == 1;
    meshed =
        meshed
            && !(scalar && model.laws().size() <= 2)
            && (q > 0 || TransferOperator.isTrustedBelowZero(problem.job()));
    boolean fitted = full && problem.count() == 1 && mayBeFitted(model);
    // The local method is quick on non-negative matrices, so the operator gets little work before
    // it, and its full share afterwards.
    boolean meshTwice = fitted && Trait.NON_NEGATIVE.isIn(model) && goal.work() > USUAL_WORK;
    if (meshed) {
      double first = Capability.CHAIN.isIn(model) ? FIRST_WORK_OF_CHAIN : USUAL_WORK / 2;
      attempts.add(
          operator(q, meshTwice ? new Goal(goal.tolerance(), Math.min(first, goal.work())) : goal));
    }
    if (fitted) {
      attempts.add(local(q, Attempt.Kind.TRIAL));
    }
    if (meshed && meshTwice) {
      attempts.add(operator(q, goal));
    }

    boolean unstepped =
        Capability.CONTINUOUS_TIME
            .of(model)
            .filter(equation -> q != 0 || equation.quiet().isEmpty())
            .isPresent();
    if (full && !unstepped) {
      attempts.add(q == 0 ? frames(problem) : guided(q));
    }
    if (full && q >= LARGE_ORDER && !Capability.REGIMES.isIn(model)) {
      Function<Job, Result> formula = job -> LargeOrderFormula.at(problem.with(job), solver);
      attempts.add(Attempt.exact(MethodChoice.ASYMPTOTIC, formula.andThen(Methods::unlessWarned)));
    }
    return attempts;
  }

  /**
   * The local method skips built-in models, which spread directions everywhere, and Java code,
   * whose tails cannot be proved light.
   */
  private static boolean mayBeFitted(Model model) {
    return (Capability.CHOICE.isIn(model)
            || Capability.FORMULAS.isIn(model)
            || Capability.REGIMES.isIn(model))
        && !Trait.REGULAR.isIn(model);
  }

  private static Attempt local(double q, Attempt.Kind kind) {
    boolean onTrial = kind == Attempt.Kind.TRIAL;
    return Attempt.of(MethodChoice.LOCAL, kind, job -> LocalEstimator.estimate(job, q, onTrial));
  }

  private static Result unlessWarned(Result result) {
    return result.cautions().isEmpty() ? result : Result.unknown(result.method());
  }

  /** Returns the goal of a deterministic method: about the work that guided sampling would take. */
  static Goal goal(Job job, double q) {
    double tolerance = job.settings().tolerance();
    if (tolerance == 0) {
      return new Goal(AIM, USUAL_WORK);
    }
    double variance = Math.min(1, q * q) * (q < 0 ? 0.1 : 0.02);
    double sampling = 4 * variance / (tolerance * tolerance) * (4 + job.model().cost());
    return new Goal(tolerance, Math.max(USUAL_WORK / 4, Math.min(1e11, sampling)));
  }

  private static Attempt integral(Problem problem, Goal goal) {
    return new Attempt(
        "the integral over the law",
        Attempt.Kind.DETERMINISTIC,
        job -> {
          ScalarIntegral integral = new ScalarIntegral(job, goal, problem.closedFormName());
          return List.of(
              problem.order() == 0 ? integral.exponent() : integral.moment(problem.order()));
        });
  }

  private static Attempt replica(double q, Goal goal) {
    return Attempt.exact(MethodChoice.REPLICA, job -> byReplica(job, q, goal, Replica::exponent));
  }

  /** Asks the replica method, on a form of the model in which any quadrature misses nothing. */
  static Result byReplica(Job job, double q, Goal goal, Function<Replica, Result> question) {
    // Refuse an order or a size at once, before the law is searched.
    Replica plain = new Replica(job, q, goal);
    return Replica.isAffine(job.model()) || Capability.CONTINUOUS_TIME.isIn(job.model())
        ? question.apply(plain)
        : byRules(job, q, ruled -> question.apply(new Replica(ruled, q, goal)));
  }

  private static Attempt circle(double q, double tolerance) {
    return Attempt.exact(
        MethodChoice.OPERATOR, job -> new CircleGenerator(job).exponent(q, tolerance));
  }

  /** Returns the operator method's attempt at ℓ(q), or for q = 0 at the slope of ℓ. */
  private static Attempt operator(double q, Goal goal) {
    Function<TransferOperator, Result> question = mesh -> q == 0 ? mesh.slope() : mesh.exponent(q);
    return Attempt.exact(MethodChoice.OPERATOR, job -> byOperator(job, q, goal, question));
  }

  /** Asks the transfer operator, on a form of the model in which its quadrature misses nothing. */
  static Result byOperator(
      Job job, double q, Goal goal, Function<TransferOperator, Result> question) {
    TransferOperator plain = new TransferOperator(job, goal);
    double reach = TransferOperator.REACH;
    if (q == 0
        && !Trait.BOUNDED.isIn(job.model())
        && (job.facts().diverges(reach) || job.facts().diverges(-reach))) {
      throw new Inapplicable(
          "the operator method finds a slope from moments near q = 0, which are infinite"
              + " here; use the method brute");
    }
    Function<Job, TransferOperator> operator =
        ruled -> ruled.model() == job.model() ? plain : new TransferOperator(ruled, goal);
    return byRules(job, q, operator.andThen(question));
  }

  /** Runs a quadrature on the form of the model in which it can miss nothing. */
  private static Result byRules(Job job, double q, Function<Job, Result> method) {
    Features features = job.facts().features(q);
    if (features.forRules().isPresent()) {
      return method
          .apply(job.with(features.forRules().get()))
          .widened(ErrorSource.QUADRATURE, features.ruleError());
    }
    if (job.settings().isAutomatic()) {
      throw new Inapplicable("nothing proves that a quadrature would miss no narrow feature");
    }
    Result result = method.apply(job);
    return job.facts().isWritten()
        ? result
            .widened(ErrorSource.QUADRATURE, features.ruleError())
            .warn(
                Concern.NOT_PROVED,
                features.finished()
                    ? "intervals could not rule out a feature between the nodes of the quadrature;"
                        + " use the method auto"
                    : "the time limit cut short the search for features between the nodes of the"
                        + " quadrature; allow more time")
        : result.note(
            Note.Stage.SKIPPED,
            "the search for features between the nodes of the quadrature: it needs formulas");
  }

  private Attempt guided(double q) {
    return Attempt.sampling(
        MethodChoice.GUIDED,
        job -> {
          Job sampled = job.with(job.facts().features(q).forSampling());
          Result result = PopulationEstimator.estimate(sampled, q, guides.sampler(sampled, q));
          String note = "rare draws were made common, and weighted";
          return sampled.model() == job.model()
              ? result
              : result.withRareDraws().note(Note.Stage.ATTEMPTS, note);
        });
  }

  private static Attempt frames(Problem problem) {
    Function<Job, List<Result>> run =
        job -> ExponentEstimator.estimates(job, problem.count(), problem.firstWanted());
    return new Attempt(MethodChoice.BRUTE.label(), Attempt.Kind.SAMPLING, run);
  }

  /** The naive method must see the matrices as they are, with nothing integrated out. */
  private Attempt fromThePaper(MethodChoice method, double q) {
    Function<Job, Model> model =
        job ->
            method == MethodChoice.NAIVE ? job.matrices(method.label()) : integrated(job).model();
    return sampling(method, q, job -> PaperSampler.of(method, model.apply(job), job.settings(), q));
  }

  private static Attempt sampling(
      MethodChoice method, double q, Function<Job, PopulationSampler> sampler) {
    Option[] options =
        method == MethodChoice.PERM
            ? new Option[] {Option.THRESHOLDS}
            : new Option[] {Option.RESAMPLING, Option.ESS};
    return Attempt.sampling(
        method,
        job -> {
          job.uses(options);
          return PopulationEstimator.estimate(job, q, sampler.apply(job));
        });
  }

  /** The weights of an inverse Gaussian matrix have no variance unless its length is integrated. */
  private static Job integrated(Job job) {
    return Capability.INTEGRATED
        .of(job.model())
        .filter(form -> !Capability.GAUSSIAN.isIn(job.model()))
        .map(form -> job.with(form.apply(0)))
        .orElse(job);
  }
}
