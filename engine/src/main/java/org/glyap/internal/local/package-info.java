/**
 * The local estimator: it fits the eigenfunction where the directions go, and averages the
 * expectation of one step. Read {@code LocalEstimator} first, and then {@code Pilot}.
 */
@NullMarked
package org.glyap.internal.local;

import org.jspecify.annotations.NullMarked;
