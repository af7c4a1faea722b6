/**
 * What a participant may ask for, and what protects them: a copy of their data, the erasure of their identity, a limit
 * on how long identities are kept, and the rotation of the key that encrypts them.
 */
@NullMarked
package org.studyloom.privacy;

import org.jspecify.annotations.NullMarked;
