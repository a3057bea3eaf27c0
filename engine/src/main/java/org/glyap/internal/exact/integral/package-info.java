/** Closed forms, for the models that need neither a mesh nor a sample. */
@NullMarked
package org.glyap.internal.exact.integral;

import org.jspecify.annotations.NullMarked;
