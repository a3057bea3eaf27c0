package org.glyap.internal.rmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Team;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Resampled Monte Carlo (Vanneste, section III) on the tuned kernel. Read {@link
 * #advance} first: it is {@link NaivePopulation#step}, on {@link Particles} and a tile at a time. A
 * step allocates nothing, and its bits depend on the seed alone.
 *
 * <p>A block is one tile's worth of the population: {@link Propagator#TILE} particles.
 */
public final class TunedPopulation implements MomentPopulation {
  /** With fewer blocks than this for each thread, handing work over costs more than it saves. */
  private static final int BLOCKS_PER_THREAD = 8;

  /**
   * The step after which {@linkplain Normaliser coarse lengths} may begin. They are used only with
   * a burn-in twice as long, so that the change of norm falls within it.
   */
  public static final long COARSE_FROM = 8;

  /**
   * Coarse lengths add about 1.6·10⁻⁴·q² to the relative variance of the weights. They are used
   * where the weights already have a hundred times that.
   */
  private static final double COARSE_VARIANCE = 0.016;

  /** What one thread needs to work on a block. */
  private final class Worker {
    final Weigher[] weighers = new Weigher[stages.size()];
    final TileDraws draws = guidance.draws().get();
    final Resampler.Scratch scratch;

    Worker(Resampler.Scratch scratch) {
      this.scratch = scratch;
      boolean stretchOnly = guidance.promise() != Guidance.Promise.WEIGHTED && essThreshold >= 1;
      Arrays.setAll(weighers, i -> new Weigher(stages.get(i), q, weights, stretchOnly));
    }
  }

  /**
   * The steps that act in turn, with resampling between; just one unless the guidance splits it.
   */
  private final List<? extends Step> stages;

  /** Each stage's draws; asking a step for them may allocate. */
  private final long[] draws;

  private final double q;
  private final double essThreshold;
  private final Guidance guidance;
  private final Kernel kernel;
  private final double[] firstParticle;
  public final Particles particles;
  private final Weights weights;
  private final Poolable.@Nullable Pool pool;
  private final @Nullable DirectionCells cells;
  private final @Nullable Ordering ordering;

  private final List<Worker> workers = new ArrayList<>();
  private final Team.Stage choosing = this::chooseAncestors;
  private final Team.Stage moving = this::moveBlock;
  private final Team.Stage copying = this::copyBlock;
  private final Team.Stage watchedChoosing = watched(choosing);
  private final Team.Stage watchedMoving = watched(moving);

  private Clock clock = Clock.UNLIMITED;
  private int tilesBetweenPolls = Integer.MAX_VALUE;
  private Team team;

  /** The state of the random stream, at the start of the next step. */
  private long stream;

  private long steps;
  private int stage;

  /** Whether the weights are all equal, as they are at the start. */
  private boolean equalWeights;

  // Whether the present step has resampled, multiplies the last weights, and uses coarse lengths.
  private boolean resampled;
  private boolean carried;
  private boolean coarse;

  /** Makes a population at its start, on the stream of one replicate. */
  public TunedPopulation(
      Step step,
      double q,
      int size,
      Sampling sampling,
      Guidance guidance,
      Kernel kernel,
      Arithmetic arithmetic,
      long seed) {
    Memory.require(
        guidance.hidesVectors() ? Poolable.bytes(step, size) : Particles.bytes(step, size), size);
    pool =
        guidance.hidesVectors() && step instanceof Poolable poolable
            ? poolable.pool(size).orElse(null)
            : null;
    Step whole = pool != null ? pool : step;
    stages = guidance.stages().isEmpty() ? List.of(whole) : guidance.stages();
    draws = stages.stream().mapToLong(Step::draws).toArray();
    this.q = q;
    this.guidance = guidance;
    this.kernel = kernel;
    essThreshold = sampling.essOr(1);
    firstParticle = whole.particle(Starts.unit(sampling.start(), step.dimension()));
    boolean revocable = guidance.promise() == Guidance.Promise.REVOCABLE;
    Scheme scheme = sampling.schemeOr(Scheme.ALIAS);
    boolean inPlace =
        scheme == Scheme.SYSTEMATIC
            && !revocable
            && guidance.promise() != Guidance.Promise.WEIGHTED
            && InPlaceResampler.suits(whole.rows(), arithmetic, size);
    cells = guidance.ordered() ? new DirectionCells(step.dimension(), size) : null;
    ordering = cells == null ? null : new Ordering(size, cells.count());
    weights = new Weights(arithmetic, size, essThreshold < 1, revocable);
    particles = new Particles(whole.rows(), weights, scheme, ordering, inPlace);
    team = new Team(1, weights.blocks, Threads.OWN);
    workers.add(new Worker(particles.scratch));
    restart(seed);
  }

  /** Goes back to the start vector, on another stream. */
  public void restart(long seed) {
    Row.fill(firstParticle, particles.rows);
    stream = seed;
    steps = 0;
    equalWeights = true;
    coarse = false;
  }

  @Override
  public void set(int row, double value) {
    particles.rows[row].fill(value);
  }

  @Override
  public void roundVectors() {
    if (pool != null) {
      pool.roundVectors();
      return;
    }
    for (int row = 0; row < stages.get(0).dimension(); row++) {
      particles.rows[row].roundToFloatDigits(weights.size);
    }
  }

  @Override
  public void watch(Clock other, int tiles) {
    clock = other;
    tilesBetweenPolls = tiles;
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
      while (workers.size() < size) {
        workers.add(new Worker(particles.resampler.newScratch()));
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
          workers.get(0).weighers[0].gainsFromCoarseLengths()
              && weights.size / effectiveSize() - 1 > COARSE_VARIANCE * q * q;
    }
    return growth;
  }

  /** One turn of the paper's loop. It resamples first, so the weights can be read after it. */
  private double advance() {
    if (hasEnded()) {
      return weights.logMean();
    }
    // Choose each child's ancestor j, with the probability α[j] / β.
    resampled = chooseAncestorsIfDue();
    // Tile by tile: gather the ancestors, multiply by new matrices, and weigh by α = stretch^q.
    moveAndWeigh();
    // The step's growth is log(β / K), where β is the sum of the weights.
    return weights.combine(weights.size) * Elementary.LN2;
  }

  private void moveAndWeigh() {
    carried = !equalWeights && !resampled;
    weights.swapBuffers();
    try {
      team.run(weights.blocks < tilesBetweenPolls ? moving : watchedMoving);
    } catch (Throwable e) {
      weights.swapBuffers();
      throw e;
    }
    stream = SplitMix.skip(stream, (1 + draws[stage]) * weights.size);
    particles.swapGenerations();
    equalWeights = false;
  }

  /** Zero, or the infinite growth with which the population has ended. */
  public double ending() {
    return hasEnded() ? weights.logMean() : 0;
  }

  private boolean hasEnded() {
    return !equalWeights && Double.isInfinite(weights.logMean());
  }

  private boolean chooseAncestorsIfDue() {
    if (equalWeights
        || hasEnded()
        || !(essThreshold >= 1 || effectiveSize() < essThreshold * weights.size)) {
      return false;
    }
    if (cells != null && ordering != null) {
      cells.locate(particles.rows, 0, weights.size, ordering.cells);
      ordering.sort();
    }
    particles.resampler.allot(stream);
    team.run(weights.blocks < tilesBetweenPolls ? choosing : watchedChoosing);
    particles.resampler.finish(particles.ancestors);
    return true;
  }

  private void chooseAncestors(int index, int block) {
    if (particles.resampler.hasWork(block)) {
      particles.resampler.choose(kernel, block, workers.get(index).scratch, particles.ancestors);
    }
  }

  private void moveBlock(int index, int block) {
    Worker worker = workers.get(index);
    int offset = Weights.offset(block);
    Weigher weigher = worker.weighers[stage];
    if (resampled) {
      particles.resampler.loadChildren(weigher, particles.rows, particles.ancestors, block);
    } else {
      weigher.load(particles.rows, offset, weights.length(block));
    }
    // The first K numbers of a step are those of its resampling.
    worker.draws.seek(SplitMix.skip(stream, weights.size), offset, weights.size);
    weigher.moveAndWeigh(kernel, worker.draws, block, particles.next, coarse, carried);
  }

  private void copyBlock(int index, int block) {
    Propagator propagator = workers.get(index).weighers[0];
    particles.resampler.loadChildren(propagator, particles.rows, particles.ancestors, block);
    propagator.copy(0, particles.next, Weights.offset(block), weights.length(block));
  }

  /**
   * Resamples now if that is due, as the next step would have, and writes each particle's parent.
   *
   * @return whether it was due
   */
  public boolean resample(int[] parents) {
    for (int particle = 0; particle < parents.length; particle++) {
      parents[particle] = particle;
    }
    int[] usualAncestors = particles.ancestors;
    particles.ancestors = parents;
    try {
      boolean due = chooseAncestorsIfDue();
      if (due) {
        team.run(copying);
        particles.swapGenerations();
        equalWeights = true;
      }
      return due;
    } finally {
      particles.ancestors = usualAncestors;
    }
  }

  @Override
  public double effectiveSize() {
    return equalWeights ? weights.size : weights.effectiveSize();
  }

  @Override
  public double logPeak() {
    return carried ? Double.NaN : weights.peak() * Elementary.LN2;
  }

  /** A particle's weight; the mean is 1, or 0 once the population has ended. */
  public double weight(int particle) {
    if (equalWeights || hasEnded()) {
      return equalWeights ? 1 : 0;
    }
    return weights.values.get(particle) * weights.scales[particle / Propagator.TILE];
  }

  /** Writes the {@link #weight} of every particle. */
  public void weights(double[] out) {
    if (equalWeights || hasEnded()) {
      Arrays.fill(out, weight(0));
    } else {
      weights.read(out);
    }
  }

  /** Shows a cursor the stream, the particles, and their weights unless those are all equal. */
  public void visit(SnapshotCursor cursor) {
    stream = cursor.whole(stream);
    boolean equal = cursor.shape(equalWeights);
    for (Row row : particles.rows) {
      cursor.row(row, weights.size);
    }
    if (!equal) {
      weights.visit(cursor);
    }
    if (cursor.isReading()) {
      equalWeights = equal;
      if (!equal) {
        weights.combine(weights.size);
      }
    }
  }
}
