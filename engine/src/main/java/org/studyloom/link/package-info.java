/**
 * How participants get in: links, passwords, and the sign-ins that devices trade them for. Every secret is stored
 * as a hash. A sign-in that has expired or was revoked can still deliver what its device captured, and can do
 * nothing else.
 */
@NullMarked
package org.studyloom.link;

import org.jspecify.annotations.NullMarked;
