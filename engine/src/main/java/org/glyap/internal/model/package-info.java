/** Models: one description of random matrices that serves every method. */
@NullMarked
package org.glyap.internal.model;

import org.jspecify.annotations.NullMarked;
