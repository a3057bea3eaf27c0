/** Answers a question about a model, by choosing and combining methods. */
@NullMarked
package org.glyap.internal.solve;

import org.jspecify.annotations.NullMarked;
