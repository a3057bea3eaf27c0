/** Turns a user's names and formulas into a model of the right kind. */
@NullMarked
package org.glyap.internal.model.recipe;

import org.jspecify.annotations.NullMarked;
