/** The population of the tuned algorithm: storage, stepping and resampling. */
@NullMarked
package org.glyap.internal.rmc;

import org.jspecify.annotations.NullMarked;
