/**
 * Holds the methods that sample: moments, finite products and Lyapunov exponents. Read {@link
 * org.glyap.internal.sampled.moments.PopulationEstimator} first.
 */
package org.glyap.internal.sampled;
