package org.glyap.internal.rmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Resampled Monte Carlo (Vanneste, section III) on the tuned kernel. Particles lie in
 * one array for each component. A step allocates nothing, and its bits depend on the seed alone.
 */
public final class TunedPopulation implements MomentPopulation {
  /** With fewer blocks than this for each thread, handing work over costs more than it saves. */
  private static final int BLOCKS_PER_THREAD = 8;

  /** The step after which coarse lengths may begin. A burn-in must last twice as long. */
  public static final long COARSE_FROM = 8;

  /**
   * Coarse lengths add about 1.6·10⁻⁴·q² to the relative variance of the weights. They are used
   * where the weights already have a hundred times that.
   */
  private static final double COARSE_VARIANCE = 0.016;

  private static final int[] UNWANTED = {};

  /** What one thread needs to work on a block. */
  private final class Member {
    final Weigher[] weighers = new Weigher[stages.size()];
    final TileDraws draws = guidance.draws().get();
    final Resampler.Scratch scratch = resampler.newScratch();

    Member() {
      boolean alone = guidance.promise() != Guidance.Promise.WEIGHTED && essThreshold >= 1;
      Arrays.setAll(weighers, i -> new Weigher(stages.get(i), q, weights, alone));
    }
  }

  private final List<? extends Step> stages;

  /** Each stage's draws; asking a step for them may allocate. */
  private final long[] draws;

  private final double q;
  private final double essThreshold;
  private final Guidance guidance;
  private final Kernel kernel;
  private final double[] firstParticle;
  private final Weights weights;
  private final Resampler resampler;
  private final @Nullable DirectionCells cells;
  private final @Nullable Ordering ordering;

  private final List<Member> members = new ArrayList<>();
  private final Team.Stage choosing = this::chooseAncestors;
  private final Team.Stage moving = this::moveBlock;
  private final Team.Stage copying = this::copyBlock;
  private final Team.Stage watchedChoosing = watched(choosing);
  private final Team.Stage watchedMoving = watched(moving);

  /** Resampling in place has none, but for the caller's while that asks for them. */
  private int[] ancestors;

  private Clock clock = Clock.UNLIMITED;
  private int tilesBetweenPolls = Integer.MAX_VALUE;
  private Team team;
  private Row[] current;

  /** The same arrays, if resampling is in place. */
  private Row[] next;

  private long stream;
  private long steps;
  private int stage;

  /** Whether the weights are all equal, as they are at the start. */
  private boolean fresh;

  private boolean resampled;
  private boolean carried;
  private boolean coarse;

  /** A population at its start, on the stream of one replicate. */
  public TunedPopulation(
      Step step,
      double q,
      int particles,
      Sampling sampling,
      Guidance guidance,
      Kernel kernel,
      Arithmetic arithmetic,
      long seed) {
    Memory.require(bytes(step, particles), particles);
    stages = guidance.stages().isEmpty() ? List.of(step) : guidance.stages();
    draws = stages.stream().mapToLong(Step::draws).toArray();
    this.q = q;
    this.guidance = guidance;
    this.kernel = kernel;
    essThreshold = sampling.essOr(1);
    firstParticle = step.particle(Starts.unit(sampling.start(), step.dimension()));
    boolean revocable = guidance.promise() == Guidance.Promise.REVOCABLE;
    Scheme scheme = sampling.schemeOr(Scheme.ALIAS);
    boolean inPlace =
        scheme == Scheme.SYSTEMATIC
            && !revocable
            && guidance.promise() != Guidance.Promise.WEIGHTED
            && InPlaceResampler.suits(step.rows(), arithmetic, particles);
    weights = new Weights(arithmetic, particles, essThreshold < 1, revocable);
    ancestors = inPlace ? UNWANTED : new int[particles];
    current = arithmetic.tile(particles).rows(step.rows());
    next = inPlace ? current : arithmetic.tile(particles).rows(step.rows());
    cells = guidance.ordered() ? new DirectionCells(step.dimension(), particles) : null;
    ordering = cells == null ? null : new Ordering(particles, cells.count());
    resampler =
        ordering != null
            ? new SystematicResampler(weights, ordering)
            : inPlace ? new InPlaceResampler(weights, current) : Resampler.of(scheme, weights);
    team = new Team(1, weights.blocks, Team.OWN_THREADS);
    members.add(new Member());
    restart(seed);
  }

  /** The bytes of two generations, with their weights, their ancestors and one thread's tile. */
  public static double bytes(Step step, int particles) {
    return (16.0 * step.rows() + 20) * particles
        + 32.0 * step.rows() * Math.min(particles, Propagator.TILE);
  }

  /** Goes back to the start vector, on another stream. */
  public void restart(long seed) {
    Row.fill(firstParticle, current);
    stream = seed;
    steps = 0;
    fresh = true;
    coarse = false;
  }

  @Override
  public void set(int row, double value) {
    current[row].fill(value);
  }

  @Override
  public void roundVectors() {
    for (int row = 0; row < stages.get(0).dimension(); row++) {
      current[row].roundToFloatDigits(weights.size);
    }
  }

  @Override
  public void watch(Clock other, int period) {
    clock = other;
    tilesBetweenPolls = period;
  }

  /** Adds a look at the clock to some work. A step of few tiles runs without it. */
  private Team.Stage watched(Team.Stage work) {
    return (index, block) -> {
      if ((block + 1) % tilesBetweenPolls == 0) {
        clock.check();
      }
      work.run(index, block);
    };
  }

  @Override
  public void useThreads(int threads, Executor executor) {
    int size = Math.max(1, Math.min(threads, weights.blocks / BLOCKS_PER_THREAD));
    if (size != team.size()) {
      team.close();
      while (members.size() < size) {
        members.add(new Member());
      }
      team = new Team(size, weights.blocks, executor);
    }
  }

  @Override
  public double step() {
    double growth = 0;
    for (stage = 0; stage < stages.size(); stage++) {
      growth += advance();
    }
    if (++steps == COARSE_FROM && guidance.promise() == Guidance.Promise.LIMIT) {
      coarse =
          members.get(0).weighers[0].gainsFromCoarseLengths()
              && weights.size / effectiveSize() - 1 > COARSE_VARIANCE * q * q;
    }
    return growth;
  }

  private double advance() {
    if (hasEnded()) {
      return weights.logMean();
    }
    resampled = chooseIfDue();
    carried = !fresh && !resampled;
    weights.turnSheet();
    try {
      team.run(weights.blocks < tilesBetweenPolls ? moving : watchedMoving);
    } catch (RuntimeException e) {
      weights.turnSheet();
      throw e;
    }
    stream = SplitMix.skip(stream, (1 + draws[stage]) * weights.size);
    swapGenerations();
    fresh = false;
    return weights.combine() * Elementary.LN2;
  }

  private boolean hasEnded() {
    return !fresh && Double.isInfinite(weights.logMean());
  }

  private boolean chooseIfDue() {
    if (fresh
        || hasEnded()
        || !(essThreshold >= 1 || effectiveSize() < essThreshold * weights.size)) {
      return false;
    }
    if (cells != null && ordering != null) {
      cells.locate(current, 0, weights.size, ordering.cells);
      ordering.sort();
    }
    resampler.allot(stream);
    team.run(weights.blocks < tilesBetweenPolls ? choosing : watchedChoosing);
    resampler.finish(ancestors);
    return true;
  }

  private void swapGenerations() {
    Row[] previous = current;
    current = next;
    next = previous;
  }

  private void chooseAncestors(int index, int block) {
    if (resampler.hasWork(block)) {
      resampler.choose(kernel, block, members.get(index).scratch, ancestors);
    }
  }

  private void moveBlock(int index, int block) {
    Member member = members.get(index);
    int offset = Weights.offset(block);
    Weigher weigher = member.weighers[stage];
    if (resampled) {
      resampler.loadChildren(weigher.propagator, current, ancestors, block);
    } else {
      weigher.propagator.load(current, offset, weights.length(block));
    }
    // The first K numbers of a step are those of its resampling.
    member.draws.seek(SplitMix.skip(stream, weights.size), offset, weights.size);
    weigher.advance(kernel, member.draws, block, next, coarse, carried);
  }

  private void copyBlock(int index, int block) {
    Propagator propagator = members.get(index).weighers[0].propagator;
    resampler.loadChildren(propagator, current, ancestors, block);
    propagator.unload(next, Weights.offset(block), weights.length(block));
  }

  /**
   * Resamples now if that is due, as the next step would have, and writes each particle's parent.
   */
  public void resample(int[] parents) {
    for (int particle = 0; particle < parents.length; particle++) {
      parents[particle] = particle;
    }
    int[] usualAncestors = ancestors;
    ancestors = parents;
    try {
      if (chooseIfDue()) {
        team.run(copying);
        swapGenerations();
        fresh = true;
      }
    } finally {
      ancestors = usualAncestors;
    }
  }

  @Override
  public double effectiveSize() {
    return fresh ? weights.size : weights.effectiveSize();
  }

  @Override
  public double logPeak() {
    return carried ? Double.NaN : weights.peak() * Elementary.LN2;
  }

  public int size() {
    return weights.size;
  }

  /** One row of every particle, which is valid until the next step. */
  public Row row(int row) {
    return current[row];
  }

  /** A particle's weight; the mean is 1, or 0 once the chain has ended. */
  public double weight(int particle) {
    if (fresh || hasEnded()) {
      return fresh ? 1 : 0;
    }
    return weights.values.get(particle) * weights.scales[particle / Propagator.TILE];
  }

  /** Writes the {@link #weight} of every particle. */
  public void weights(double[] out) {
    if (fresh || hasEnded()) {
      Arrays.fill(out, weight(0));
    } else {
      weights.read(out);
    }
  }

  /** Where a population of true lengths has got to, besides its rows. */
  record Position(long stream, boolean fresh) {}

  Position position() {
    return new Position(stream, fresh);
  }

  /** Shows a visitor the particles, and their weights unless those are all equal. */
  void visit(boolean equalWeights, Snapshot.Visitor visitor) {
    for (Row row : current) {
      visitor.visit(row, weights.size);
    }
    if (!equalWeights) {
      weights.visit(visitor);
    }
  }

  /** Goes on from a position, once a visitor has written the rows. */
  void resume(Position position) {
    stream = position.stream;
    fresh = position.fresh;
    if (!fresh) {
      weights.combine();
    }
  }
}
