package org.glyap.internal.method.population;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.glyap.internal.method.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Shares the blocks of one stage among the caller and some helper threads. Unlike an executor it
 * allocates nothing for a stage, and its helpers spin briefly, since the next stage is near.
 */
final class Team implements AutoCloseable {
  private static final int SPINS = 1 << 12;

  /** The work on one block. */
  interface Stage {
    void run(int member, int block);
  }

  private final Thread[] helpers;
  private final int blocks;
  private final int chunk;
  private final AtomicInteger nextBlock = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Stage stage;
  private volatile Thread leader = Thread.currentThread();
  private volatile boolean closed;

  Team(int members, int blocks) {
    this.blocks = blocks;
    chunk = Math.max(1, blocks / (32 * members));
    nextBlock.set(blocks);
    helpers = new Thread[members - 1];
    for (int i = 0; i < helpers.length; i++) {
      int member = i + 1;
      helpers[i] = new Thread(() -> help(member), "glyap-block-" + member);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  int size() {
    return helpers.length + 1;
  }

  /** Returns when every block is done. */
  void run(Stage work) {
    if (helpers.length == 0) {
      for (int block = 0; block < blocks; block++) {
        work.run(0, block);
      }
      return;
    }
    stage = work;
    leader = Thread.currentThread();
    unfinished.set(blocks);
    nextBlock.set(0);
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
      if (nextBlock.get() < blocks) {
        work(member);
        spin = 0;
      } else {
        pause(spin++);
      }
    }
  }

  private void work(int member) {
    for (int first = nextBlock.getAndAdd(chunk);
        first < blocks;
        first = nextBlock.getAndAdd(chunk)) {
      // Read after the claim: the stage cannot change while a claimed block is unfinished.
      Stage work = Objects.requireNonNull(stage);
      int end = Math.min(blocks, first + chunk);
      try {
        for (int block = first; block < end; block++) {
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
