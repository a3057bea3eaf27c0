/**
 * Generalised Lyapunov exponents of products of random matrices. Start from {@link
 * org.glyap.Glyap}. Bad input is refused with an {@link IllegalArgumentException} that names the
 * cause.
 */
@NullMarked
package org.glyap;

import org.jspecify.annotations.NullMarked;
