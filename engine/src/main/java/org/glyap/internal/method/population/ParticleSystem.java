package org.glyap.internal.method.population;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Sampling;
import org.glyap.internal.method.Scheme;
import org.glyap.internal.method.Team;
import org.glyap.internal.method.sampling.Memory;
import org.glyap.internal.model.Model;
import org.glyap.internal.mover.TileDraws;
import org.glyap.internal.numeric.Starts;

/**
 * The paper's Resampled Monte Carlo (Vanneste, section III) on the tuned kernel. Particles lie in
 * one array for each component. A step allocates nothing, and its bits depend on the seed alone.
 */
public final class ParticleSystem implements Chain {
  /** With fewer blocks than this for each thread, handing work over costs more than it saves. */
  private static final int BLOCKS_PER_THREAD = 8;

  /** What one thread needs to work on a block. */
  private final class Member {
    final Propagator[] propagators = new Propagator[stages.size()];
    final TileDraws draws = guidance.draws().get();
    final Resampler.Scratch scratch = new Resampler.Scratch();
    final long[] sums = new long[2];

    Member() {
      for (int i = 0; i < propagators.length; i++) {
        propagators[i] = new Propagator(stages.get(i), weights.values.arithmetic(), weights.size);
      }
    }
  }

  private final List<? extends Model> stages;

  /** Each stage's draws; asking a model for them may allocate. */
  private final long[] draws;

  private final double q;
  private final double essThreshold;
  private final Guidance guidance;
  private final Kernel kernel;
  private final double[] firstParticle;
  private final Weights weights;
  private final Resampler resampler;
  private final int[] ancestors;

  /** The log weights since the last resampling, block by block; empty if it is every step. */
  private final Row[] history;

  private final List<Member> members = new ArrayList<>();
  private final Team.Stage choosing;
  private final Team.Stage moving;
  private Clock clock = Clock.UNLIMITED;
  private Team team;
  private Row[] current;
  private Row[] next;
  private long stream;
  private int stage;
  private boolean fresh;
  private boolean resampled;
  private boolean carried;
  private double logMean;

  /** A population at its start, on the stream of one replicate. */
  public ParticleSystem(
      Model model,
      double q,
      int particles,
      Sampling sampling,
      Guidance guidance,
      KernelChoice kernelChoice,
      Arithmetic arithmetic,
      long seed) {
    Memory.require(Memory.ofPopulation(model, particles), particles);
    stages = guidance.stages().isEmpty() ? List.of(model) : guidance.stages();
    draws = new long[stages.size()];
    for (int i = 0; i < draws.length; i++) {
      draws[i] = stages.get(i).draws();
    }
    this.q = q;
    this.guidance = guidance;
    kernel = kernelChoice.resolve();
    essThreshold = sampling.essOr(1);
    firstParticle = model.particle(Starts.unit(sampling.start(), model.dimension()));
    weights = new Weights(arithmetic, particles);
    ancestors = new int[particles];
    resampler =
        guidance.ordered()
            ? new OrderedResampler(weights, model.dimension(), () -> current, ancestors)
            : Resampler.of(sampling.schemeOr(Scheme.ALIAS), weights);
    history = arithmetic.tile(weights.length(0)).rows(essThreshold < 1 ? weights.blocks : 0);
    current = arithmetic.tile(particles).rows(model.rows());
    next = arithmetic.tile(particles).rows(model.rows());
    choosing = watched(this::chooseAncestors, Propagator.tilesBetweenPolls(model));
    moving = watched(this::moveBlock, Propagator.tilesBetweenPolls(model));
    team = new Team(1, weights.blocks);
    members.add(new Member());
    restart(seed);
  }

  /** Goes back to the start vector, on another stream. */
  public void restart(long seed) {
    Row.fill(firstParticle, current);
    stream = seed;
    fresh = true;
    logMean = 0;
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
  public void watch(Clock other) {
    clock = other;
  }

  /** The same work, with a look at the clock after so many tiles. A short step needs none. */
  private Team.Stage watched(Team.Stage work, int period) {
    if (weights.blocks < period) {
      return work;
    }
    return (index, block) -> {
      if ((block + 1) % period == 0) {
        clock.check();
      }
      work.run(index, block);
    };
  }

  @Override
  public void useThreads(int threads) {
    int size = Math.max(1, Math.min(threads, weights.blocks / BLOCKS_PER_THREAD));
    if (size != team.size()) {
      team.close();
      while (members.size() < size) {
        members.add(new Member());
      }
      team = new Team(size, weights.blocks);
    }
  }

  @Override
  public double step() {
    double growth = 0;
    for (stage = 0; stage < stages.size(); stage++) {
      growth += advance();
    }
    return growth;
  }

  private double advance() {
    if (Double.isInfinite(logMean)) {
      return logMean;
    }
    resampled = !fresh && (essThreshold >= 1 || effectiveSize() < essThreshold * weights.size);
    carried = !fresh && !resampled;
    if (resampled) {
      resampler.allot(stream);
      team.run(choosing);
    }
    stream = SplitMix.skip(stream, weights.size);
    team.run(moving);
    stream = SplitMix.skip(stream, draws[stage] * weights.size);
    Row[] previous = current;
    current = next;
    next = previous;
    fresh = false;
    logMean = weights.combine();
    return logMean * Elementary.LN2;
  }

  private void chooseAncestors(int index, int block) {
    if (resampler.hasChildren(block)) {
      resampler.choose(kernel, block, members.get(index).scratch, ancestors);
    }
  }

  private void moveBlock(int index, int block) {
    Member member = members.get(index);

    int offset = Weights.offset(block);
    int n = weights.length(block);
    Propagator propagator = member.propagators[stage];
    if (resampled) {
      propagator.gather(current, ancestors, offset, n);
    } else {
      propagator.load(current, offset, n);
    }
    member.draws.seek(stream, offset, weights.size);
    Row logWeights = propagator.advance(kernel, member.draws, q, next, offset, n);
    member.draws.adjust(kernel, logWeights, n);
    if (history.length > 0) {
      logWeights = accumulate(logWeights, history[block], Kernel.padded(n));
    }
    weights.set(kernel, block, logWeights, member.sums);
  }

  private Row accumulate(Row increments, Row total, int n) {
    if (!carried) {
      increments.copyTo(total, n);
    } else {
      kernel.combine(1, increments, 1, total, -logMean, total, n);
    }
    return total;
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

  /** One row of one particle. */
  public double component(int particle, int row) {
    return current[row].get(particle);
  }

  /** A particle's weight; the mean is 1, or 0 once the chain has ended. */
  public double weight(int particle) {
    if (fresh || Double.isInfinite(logMean)) {
      return fresh ? 1 : 0;
    }
    return weights.values.get(particle) * weights.scales[particle / Propagator.TILE];
  }
}
