/** Models that are given by keys: in a TOML file, or in a map. */
package org.glyap.formats.keyed;
