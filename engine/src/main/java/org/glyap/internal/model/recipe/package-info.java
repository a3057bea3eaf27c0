/**
 * Turns a user's names and formulas into a model of the right kind. Read {@link
 * org.glyap.internal.model.recipe.Recipe} first.
 */
@NullMarked
package org.glyap.internal.model.recipe;

import org.jspecify.annotations.NullMarked;
