/**
 * Electronic signatures by staff. A request runs as the signature process; signing binds a name, a time and a meaning
 * to the hash of what was shown, as a CMS signature. When a signed record changes, its signatures are superseded and
 * asked for again.
 */
@NullMarked
package org.studyloom.signature;

import org.jspecify.annotations.NullMarked;
