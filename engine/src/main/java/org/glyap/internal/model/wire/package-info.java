/** Wires: transfer matrices that are sparse, and are never written out. */
@NullMarked
package org.glyap.internal.model.wire;

import org.jspecify.annotations.NullMarked;
