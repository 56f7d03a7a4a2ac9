/** What several families of commands share. Not for users. */
package org.grouptrack.cli.internal;
