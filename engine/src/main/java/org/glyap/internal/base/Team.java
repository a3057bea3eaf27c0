package org.glyap.internal.base;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares the blocks of one stage among the caller and some helper threads. It allocates nothing for
 * a stage. A helper waits a little for the next one, and then gives its thread back; the caller
 * never waits for a helper to arrive.
 *
 * <p>Each member starts on the same range of blocks at every stage, so that particles stay in one
 * core's cache. It then helps with what is left of the other ranges.
 */
public final class Team implements AutoCloseable {

  private static final int SPINS = 1 << 12;

  /** A helper waits this long for a stage, which is many times what it costs to call another. */
  private static final long LINGER_NANOS = 2_000_000;

  /** Keeps the members' cursors in separate cache lines. */
  private static final int SPACING = 32;

  /** The work on one block. */
  public interface Stage {
    void run(int member, int block);
  }

  /** The work on a range of items. */
  public interface RangeWork {
    void run(int member, int from, int to);
  }

  private final Helper[] helpers;
  private final Executor executor;
  private final int blocks;
  private final int chunk;
  private final AtomicIntegerArray cursors;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Stage stage;
  private volatile Thread leader = Thread.currentThread();
  private volatile boolean closed;

  public Team(int members, int blocks, Executor executor) {
    this.executor = executor;
    this.blocks = blocks;
    chunk = Math.max(1, blocks / (32 * members));
    cursors = new AtomicIntegerArray(members * SPACING);
    for (int owner = 0; owner < members; owner++) {
      cursors.set(owner * SPACING, blocks);
    }
    helpers = new Helper[members - 1];
    Arrays.setAll(helpers, i -> new Helper(i + 1));
  }

  public int size() {
    return helpers.length + 1;
  }

  /** Cuts the items from 0 to count into a range for each block, at multiples of the grain. */
  public void runRanges(int count, int grain, RangeWork work) {
    if (blocks == 1) {
      work.run(0, 0, count);
      return;
    }
    int grains = (count + grain - 1) / grain;
    run(
        (member, block) -> {
          int from = grains * block / blocks * grain;
          int to = Math.min(count, grains * (block + 1) / blocks * grain);
          if (from < to) {
            work.run(member, from, to);
          }
        });
  }

  /** Returns when every block is done. */
  public void run(Stage work) {
    if (helpers.length == 0) {
      for (int block = 0; block < blocks; block++) {
        work.run(0, block);
      }
      return;
    }
    stage = work;
    leader = Thread.currentThread();
    unfinished.set(blocks);
    for (int owner = 0; owner < size(); owner++) {
      cursors.set(owner * SPACING, firstBlock(owner));
    }
    for (Helper helper : helpers) {
      helper.summon();
    }
    work(0);
    for (int spin = 0; unfinished.get() > 0; spin++) {
      if (spin < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
    Threads.rethrow(failure.getAndSet(null));
  }

  /** One member's turn on a thread of the executor. */
  private final class Helper implements Runnable {
    private final int member;
    private final AtomicBoolean engaged = new AtomicBoolean();
    private volatile @Nullable Thread thread;

    Helper(int member) {
      this.member = member;
    }

    void summon() {
      if (engaged.getAndSet(true)) {
        LockSupport.unpark(thread);
      } else if (!Threads.offer(executor, this)) {
        engaged.set(false);
      }
    }

    @Override
    public void run() {
      thread = Thread.currentThread();
      // An executor may run a task on the thread that gave it, which must not then wait for itself.
      while (!Thread.currentThread().equals(leader) && awaitWork()) {
        work(member);
      }
      thread = null;
      engaged.set(false);
    }

    private boolean awaitWork() {
      long began = System.nanoTime();
      for (int spin = 0; !closed && !hasBlocksLeft(member); spin++) {
        if (spin < SPINS) {
          Thread.onSpinWait();
        } else if (System.nanoTime() - began < LINGER_NANOS) {
          LockSupport.parkNanos(LINGER_NANOS);
        } else {
          return false;
        }
      }
      return !closed;
    }
  }

  private int firstBlock(int owner) {
    return (int) ((long) blocks * owner / size());
  }

  private boolean hasBlocksLeft(int owner) {
    return cursors.get(owner * SPACING) < firstBlock(owner + 1);
  }

  private void work(int member) {
    for (int turn = 0; turn < size(); turn++) {
      int owner = (member + turn) % size();
      if (hasBlocksLeft(owner)) {
        workOnRange(member, owner);
      }
    }
  }

  private void workOnRange(int member, int owner) {
    int limit = firstBlock(owner + 1);
    for (int first = cursors.getAndAdd(owner * SPACING, chunk);
        first < limit;
        first = cursors.getAndAdd(owner * SPACING, chunk)) {
      // Read after the claim: the stage cannot change while a claimed block is unfinished.
      Stage work = Objects.requireNonNull(stage);
      int end = Math.min(limit, first + chunk);
      try {
        for (int block = first; block < end && failure.get() == null; block++) {
          work.run(member, block);
        }
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      }
      if (unfinished.addAndGet(first - end) == 0) {
        LockSupport.unpark(leader);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Helper helper : helpers) {
      LockSupport.unpark(helper.thread);
    }
  }
}
