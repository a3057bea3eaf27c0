/**
 * What glyap's own modules need of the engine beyond its public API. It may change in any release.
 */
@NullMarked
package org.glyap.service;

import org.jspecify.annotations.NullMarked;
