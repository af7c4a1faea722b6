/**
 * One encrypted file that holds a snapshot of the database with its keys, and the way back from it. It needs no engine.
 * Every later release must read the files that this one writes: docs/backup.md gives the format.
 */
@NullMarked
package org.studyloom.backup;

import org.jspecify.annotations.NullMarked;
