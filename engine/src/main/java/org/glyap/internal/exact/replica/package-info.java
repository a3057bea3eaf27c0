/**
 * The replica method, which finds exact moments of whole orders on symmetric tensors. Read {@link
 * Replica} first.
 */
@NullMarked
package org.glyap.internal.exact.replica;

import org.jspecify.annotations.NullMarked;
