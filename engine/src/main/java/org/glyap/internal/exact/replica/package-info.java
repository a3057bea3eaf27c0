/** The replica method: exact moments of whole orders, on symmetric tensors. */
@NullMarked
package org.glyap.internal.exact.replica;

import org.jspecify.annotations.NullMarked;
