/**
 * Computerised adaptive tests: item banks and their files, the engine, stopping rules and simulation. It is pure
 * and needs no server. The participant app has the same engine, and when to stop is left to a DMN table.
 */
@NullMarked
package org.studyloom.cat;

import org.jspecify.annotations.NullMarked;
