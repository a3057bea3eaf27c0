/**
 * Describes random matrices in one way that serves every method. Read {@link
 * org.glyap.internal.model.Model} first, then {@link org.glyap.internal.model.Capability}.
 */
@NullMarked
package org.glyap.internal.model;

import org.jspecify.annotations.NullMarked;
