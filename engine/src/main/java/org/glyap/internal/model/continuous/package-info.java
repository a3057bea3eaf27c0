/**
 * Holds linear equations in continuous time, and turns them into steps. Read {@link
 * org.glyap.internal.model.continuous.Flow} first.
 */
@NullMarked
package org.glyap.internal.model.continuous;

import org.jspecify.annotations.NullMarked;
