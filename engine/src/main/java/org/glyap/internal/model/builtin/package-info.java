/**
 * Holds the models that have a name of their own. Read {@link
 * org.glyap.internal.model.builtin.Catalogue} first.
 */
@NullMarked
package org.glyap.internal.model.builtin;

import org.jspecify.annotations.NullMarked;
