/**
 * The paper's Resampled Monte Carlo, on a structure of arrays and with no knowledge of models. Read
 * {@link NaivePopulation} first, and then the same step in {@link TunedPopulation}.
 */
@NullMarked
package org.glyap.internal.rmc;

import org.jspecify.annotations.NullMarked;
