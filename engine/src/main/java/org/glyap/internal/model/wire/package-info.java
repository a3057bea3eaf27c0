/**
 * Holds the transfer matrices of wires, which are sparse and are not written out. Read {@link
 * org.glyap.internal.model.wire.Wire} first.
 */
@NullMarked
package org.glyap.internal.model.wire;

import org.jspecify.annotations.NullMarked;
