/**
 * How the state machines keep their state outside the process. Each reports small, versioned records under text keys,
 * and is rebuilt from them.
 */
package org.grouptrack.linker.state;
