/**
 * Checks that widen an answer or warn of it, none of which knows another. Read {@link Check} first,
 * and then {@link ExactBounds} as an example.
 */
@NullMarked
package org.glyap.internal.ask.audit;

import org.jspecify.annotations.NullMarked;
