/** Generalised Lyapunov exponents of products of random matrices. */
@SuppressWarnings("module") // The modules that the service package is for are built later.
module org.glyap {
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;
  // Hipparchus has no module name but that of its file, so HipparchusLink finds it at run time.
  requires it.unimi.dsi.fastutil.core;
  requires org.objectweb.asm;

  exports org.glyap;
  exports org.glyap.service to
      org.glyap.cli,
      org.glyap.formats;
}
