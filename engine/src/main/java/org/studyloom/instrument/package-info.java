/**
 * What participants are given to do: the built-in instruments with their declared parameters, a study's own
 * declarative tasks with their images and sounds, and the batteries that put them in order. Tasks and batteries are
 * published as immutable versions under the hash of their canonical form.
 */
@NullMarked
package org.studyloom.instrument;

import org.jspecify.annotations.NullMarked;
