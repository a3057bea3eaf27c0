/**
 * Discretises the transfer operator on directions, and refines it until its eigenvalue settles.
 * Read {@link TransferOperator} first.
 */
@NullMarked
package org.glyap.internal.exact.operator;

import org.jspecify.annotations.NullMarked;
