/** The laws of an ensemble's independent parameters. */
@NullMarked
package org.glyap.internal.math.law;

import org.jspecify.annotations.NullMarked;
