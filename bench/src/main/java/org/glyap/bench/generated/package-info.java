/** Seeded models whose answers are known without the engine, each with a trap for a solver. */
@NullMarked
package org.glyap.bench.generated;

import org.jspecify.annotations.NullMarked;
