/**
 * Raises alerts from the view, and sends them to a webhook. One replica at a time applies the rules, in event time, and
 * commits its alerts together with how far it has looked, so that the next carries on without a gap or a double.
 */
package org.grouptrack.service.internal.alerts;
