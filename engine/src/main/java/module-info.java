/** Generalised Lyapunov exponents of products of random matrices. */
@SuppressWarnings("module") // The modules that the service package is for are built later.
module org.glyap {
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;
  requires hipparchus.core;
  requires it.unimi.dsi.fastutil.core;

  exports org.glyap;
  exports org.glyap.service to
      org.glyap.cli;
}
