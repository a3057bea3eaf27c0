/** Transforms: a model from a model. */
@NullMarked
package org.glyap.internal.model.transform;

import org.jspecify.annotations.NullMarked;
