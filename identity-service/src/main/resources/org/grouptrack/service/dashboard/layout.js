// Where things lie on a plan, before it is scaled to the screen. The y axis points up.

/** @typedef {[number, number]} Point */
/** @typedef {{ camera: Camera, outline: Point[], centre: Point, place: (point: Point) => Point }} Spot */

/** A schematic's tiles, and the room that each takes on its ring or grid. */
const TILE = { width: 30, height: 20, pitch: 46 };
const MOST_ON_A_RING = 12;

/** @param {Point[]} points */
export function bounds(points) {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  }
  /** @type {Point} */
  const centre = [(left + right) / 2, (bottom + top) / 2];
  return { left, top, width: Math.max(right - left, 1), height: Math.max(top - bottom, 1), centre };
}

/** @type {(corners: GroundPoint[]) => Point[]} */
export const points = (corners) => corners.map((corner) => [corner.xMetres, corner.yMetres]);

/**
 * A map where the cameras share a ground plane, without those whose view is still unknown; otherwise a schematic.
 * @param {Camera[]} cameras
 * @param {boolean} sharedGround
 * @param {boolean} pictured whether there is a map to show even before any view is known
 */
export function layOut(cameras, sharedGround, pictured = false) {
  const located = cameras.filter((camera) => camera.outline.length > 0);
  const toScale = sharedGround && (pictured || located.length > 0);
  const spots = toScale ? located.map(onGround) : cameras.map((camera, i) => inTile(camera, tileCentre(i, cameras.length)));
  return { toScale, spots: new Map(spots.map((spot) => [spot.camera.id, spot])) };
}

/** @type {(camera: Camera) => Spot} */
function onGround(camera) {
  const outline = points(camera.outline);
  return { camera, outline, centre: bounds(outline).centre, place: (point) => point };
}

/** @type {(index: number, total: number) => Point} */
function tileCentre(index, total) {
  if (total <= MOST_ON_A_RING) {
    const radius = total > 1 ? TILE.pitch / 2 / Math.sin(Math.PI / total) : 0;
    const angle = Math.PI - (2 * Math.PI * index) / total;
    return [1.3 * radius * Math.cos(angle), 0.85 * radius * Math.sin(angle)];
  }
  const columns = Math.ceil(Math.sqrt(total * 1.3));
  return [(index % columns) * TILE.pitch, -Math.floor(index / columns) * TILE.pitch * 0.8];
}

/** @type {(camera: Camera, centre: Point) => Spot} */
function inTile(camera, centre) {
  const [x, y] = centre;
  const [across, up] = [TILE.width / 2, TILE.height / 2];
  const own = bounds(camera.outline.length > 0 ? points(camera.outline) : [[0, 0]]);
  const scale = 0.85 * Math.min(TILE.width / own.width, TILE.height / own.height);
  const clamp = (/** @type {number} */ value, /** @type {number} */ limit) => Math.max(-limit, Math.min(limit, value));
  return {
    camera,
    centre,
    outline: [[x - across, y - up], [x + across, y - up], [x + across, y + up], [x - across, y + up]],
    place: ([px, py]) => [x + clamp((px - own.centre[0]) * scale, across), y + clamp((py - own.centre[1]) * scale, up)],
  };
}

/**
 * The part of a path between two times, with interpolated ends; outside the path, its nearer end.
 * @param {GroundPath | undefined} path
 * @returns {Point[]}
 */
export function walked(path, from = -Infinity, to = Infinity) {
  const times = path?.timeSeconds ?? [];
  if (!path || times.length === 0) {
    return [];
  }
  /** @type {(index: number) => Point} */
  const point = (index) => [path.xMetres[index] ?? 0, path.yMetres[index] ?? 0];
  /** @type {(time: number) => Point} */
  const at = (time) => {
    const next = times.findIndex((each) => each >= time);
    if (next <= 0) {
      return point(next < 0 ? times.length - 1 : 0);
    }
    const [[x0, y0], [x1, y1], t0, t1] = [point(next - 1), point(next), times[next - 1] ?? 0, times[next] ?? 0];
    return [x0 + ((x1 - x0) * (time - t0)) / (t1 - t0), y0 + ((y1 - y0) * (time - t0)) / (t1 - t0)];
  };
  return [at(from), ...times.flatMap((time, index) => (time > from && time < to ? [point(index)] : [])), at(to)];
}
