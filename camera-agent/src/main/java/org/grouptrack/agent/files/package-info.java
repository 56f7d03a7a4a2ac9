/**
 * Text files as people save them: encodings, separators, numbers and times are settled here, once, for every reader.
 * Whatever is wrong or ambiguous is reported with its file, line and cause.
 */
package org.grouptrack.agent.files;
