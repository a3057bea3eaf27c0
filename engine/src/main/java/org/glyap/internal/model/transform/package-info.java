/**
 * Makes one model from another: its blocks, minors, inverses, frames or reweighted draws. Read
 * {@link Similarity} first.
 */
@NullMarked
package org.glyap.internal.model.transform;

import org.jspecify.annotations.NullMarked;
