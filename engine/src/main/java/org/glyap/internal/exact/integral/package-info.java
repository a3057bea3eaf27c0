/**
 * Closed forms and integrals, for the models that need neither a mesh nor a sample. Read {@link
 * ScalarIntegral} first.
 */
@NullMarked
package org.glyap.internal.exact.integral;

import org.jspecify.annotations.NullMarked;
