/**
 * Who may ask, and the record of who did. One gate stands before every route and refuses whatever is not listed as
 * open.
 */
package org.grouptrack.service.access;
