package org.glyap.internal.math.linear;

/** Lets this module read Hipparchus, which has no module name, wherever the user has put it. */
public final class HipparchusLink {
  private HipparchusLink() {}

  /**
   * On the module path Hipparchus is resolved with fastutil, as every automatic module is. Maven
   * and Gradle put it on the class path, which a named module reads only if it asks to.
   */
  public static void link() {
    Module engine = HipparchusLink.class.getModule();
    if (engine.isNamed()) {
      try {
        engine.addReads(
            Class.forName("org.hipparchus.Field", false, engine.getClassLoader()).getModule());
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(
            "put hipparchus-core on the module path or the class path", e);
      }
    }
  }
}
