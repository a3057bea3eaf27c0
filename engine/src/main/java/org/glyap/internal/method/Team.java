package org.glyap.internal.method;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares the blocks of one stage among the caller and some helper threads. Unlike an executor it
 * allocates nothing for a stage, and its helpers spin briefly, since the next stage is near.
 *
 * <p>Each member starts on the same range of blocks at every stage, so that particles stay in one
 * core's cache. It then helps with what is left of the other ranges.
 */
public final class Team implements AutoCloseable {
  private static final int SPINS = 1 << 12;

  /** Keeps the members' cursors in separate cache lines. */
  private static final int SPACING = 32;

  /** The work on one block. */
  public interface Stage {
    void run(int member, int block);
  }

  private final Thread[] helpers;
  private final int blocks;
  private final int chunk;
  private final AtomicIntegerArray cursors;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Stage stage;
  private volatile Thread leader = Thread.currentThread();
  private volatile boolean closed;

  public Team(int members, int blocks) {
    this.blocks = blocks;
    chunk = Math.max(1, blocks / (32 * members));
    cursors = new AtomicIntegerArray(members * SPACING);
    for (int owner = 0; owner < members; owner++) {
      cursors.set(owner * SPACING, blocks);
    }
    helpers = new Thread[members - 1];
    for (int i = 0; i < helpers.length; i++) {
      int member = i + 1;
      helpers[i] = new Thread(() -> help(member), "glyap-block-" + member);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int size() {
    return helpers.length + 1;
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
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
    work(0);
    for (int spin = 0; unfinished.get() > 0; spin++) {
      pause(spin);
    }
    Workers.rethrow(failure.getAndSet(null));
  }

  private void help(int member) {
    int spin = 0;
    while (!closed) {
      if (hasBlocksLeft(member)) {
        work(member);
        spin = 0;
      } else {
        pause(spin++);
      }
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
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
      if (unfinished.addAndGet(first - end) == 0) {
        LockSupport.unpark(leader);
      }
    }
  }

  private static void pause(int spin) {
    if (spin < SPINS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
