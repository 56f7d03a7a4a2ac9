// Times, durations and counts in words.

/**
 * Times before September 2001 are a recording's own seconds, not dates.
 * @param {number} seconds
 */
export function isDate(seconds) {
  return seconds >= 1e9 && seconds < 1e11;
}

/**
 * An event time in the browser's zone, with its date unless that is today.
 * @param {number} seconds
 */
export function time(seconds) {
  if (!isDate(seconds)) {
    return `${seconds.toFixed(1)} s`;
  }
  const date = new Date(seconds * 1000);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : 'medium', timeStyle: 'medium', hourCycle: 'h23' });
}

/** @param {number} seconds */
export function duration(seconds) {
  const length = Math.abs(seconds);
  const whole = Math.round(length);
  const sign = seconds <= -0.05 ? '\u2212' : '';
  if (whole < 60) {
    return `${sign}${length < 10 ? length.toFixed(1) : whole} s`;
  }
  if (whole < 3600) {
    return `${sign}${Math.floor(whole / 60)} min${whole % 60 > 0 ? ` ${whole % 60} s` : ''}`;
  }
  if (whole < 2 * 86_400) {
    return `${sign}${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
  }
  return `${sign}${Math.round(whole / 86_400)} days`;
}

/** @param {number | string} value JSON gives 64-bit counts as strings */
export function count(value) {
  return Number(value).toLocaleString();
}

/** @param {number} size */
export function people(size) {
  return size === 1 ? '1 person' : `${size} people`;
}

/** @param {number} value */
export function signed(value) {
  return `${value < 0 ? '\u2212' : '+'}${Math.abs(value).toFixed(2)}`;
}

/** @param {string} constant such as an enum value or a cue's name */
export function words(constant) {
  const text = String(constant).replace(/[_-]/g, ' ').toLowerCase();
  return text.charAt(0).toUpperCase() + text.slice(1);
}
