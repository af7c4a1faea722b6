/**
 * The command line's root, and the two commands that start a server. Other commands live with their capability and
 * start no Spring context.
 */
@NullMarked
package org.studyloom.cli;

import org.jspecify.annotations.NullMarked;
