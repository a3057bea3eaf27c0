/** Transforms: a model from a model. */
@NullMarked
package org.glyap.internal.transform;

import org.jspecify.annotations.NullMarked;
