/** Brings a database that an earlier release wrote up to date, and refuses one that a later release wrote. */
@NullMarked
package org.studyloom.upgrade;

import org.jspecify.annotations.NullMarked;
