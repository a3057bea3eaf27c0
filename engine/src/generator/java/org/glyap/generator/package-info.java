/**
 * Writes the kernel's loops at build time. Each is described once, as arithmetic on {@link
 * org.glyap.generator.Real}s and {@link org.glyap.generator.Bits}, and running a description writes
 * its Java for one {@link org.glyap.generator.Target} and {@link org.glyap.generator.Format}. Read
 * {@link org.glyap.generator.Maps} first.
 */
@NullMarked
package org.glyap.generator;

import org.jspecify.annotations.NullMarked;
