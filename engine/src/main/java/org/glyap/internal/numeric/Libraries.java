package org.glyap.internal.numeric;

/** Lets this module read a library that has no module name, wherever the user has put it. */
public final class Libraries {
  private Libraries() {}

  /**
   * On the module path Hipparchus is resolved with fastutil, as every automatic module is. Maven
   * and Gradle put it on the class path, which a named module reads only if it asks to.
   */
  public static void link() {
    Module own = Libraries.class.getModule();
    if (own.isNamed()) {
      try {
        own.addReads(
            Class.forName("org.hipparchus.Field", false, own.getClassLoader()).getModule());
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(
            "put hipparchus-core on the module path or the class path", e);
      }
    }
  }
}
