package org.glyap.cli.command;

import java.util.concurrent.CountDownLatch;
import org.glyap.KernelMode;

/**
 * Loads the Vector API while the command line is being parsed. No supported way does this for
 * {@code java -jar}: a manifest cannot add a module, the flag prints a warning on every run, and C2
 * ignores the API's hints in a layer of the program's own. If the call fails, the engine names the
 * flag.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final CountDownLatch LOADED = new CountDownLatch(1);
  private static volatile boolean started;

  private VectorModule() {}

  /** Starts loading. */
  public static void loadInBackground() {
    started = true;
    Thread thread = new Thread(VectorModule::load, "glyap-vector-module");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns once the engine can see the module, if it ever will. */
  public static void await() {
    try {
      if (started) {
        LOADED.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void load() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
    } catch (ReflectiveOperationException e) {
      // The engine then warns, and names the flag that adds the module.
      return;
    } finally {
      LOADED.countDown();
    }
    try {
      KernelMode.SIMD.describe();
    } catch (IllegalArgumentException e) {
      // Only a head start: the command that needs the kernel reports this.
      return;
    }
  }
}
