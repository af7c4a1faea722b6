/**
 * What designers say about published versions: how large a change each was, what it changed, and that one should no
 * longer be used. It is kept beside the versions, which never change, and is no part of their hashes.
 */
@NullMarked
package org.studyloom.release;

import org.jspecify.annotations.NullMarked;
