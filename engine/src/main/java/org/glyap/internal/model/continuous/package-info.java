/** Linear equations in continuous time. */
@NullMarked
package org.glyap.internal.model.continuous;

import org.jspecify.annotations.NullMarked;
